package io.github.workscope.internal.format;

import io.github.workscope.internal.hibernate.Entities;
import io.github.workscope.internal.mapping.Mapping;
import java.beans.PropertyDescriptor;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/** Decides which fields of view models and entities a draft stores. Any thread may use it. */
public final class StoredFields {

    private static final Set<String> INJECTING =
            Set.of("Autowired", "Inject", "Value", "Resource", "PersistenceContext", "PersistenceUnit");

    private final Predicate<Class<?>> isReferredTo;
    private final Map<ResolvableType, ValueType> types = new ConcurrentHashMap<>();
    private final Map<Class<?>, ValueType> classes = new ConcurrentHashMap<>();
    private final Map<Class<?>, Map<String, ValueType.Part>> viewModels = new ConcurrentHashMap<>();
    private final Map<Mapping, Map<String, ValueType.Part>> entities = new ConcurrentHashMap<>();

    private final Map<Class<?>, Map<String, ValueType.Part>> embeddables = new ConcurrentHashMap<>();

    /** Takes the classes of the entities and of the view models, which are stored by reference. */
    public StoredFields(Collection<Class<?>> referredTo) {
        this.isReferredTo = type -> referredTo.stream().anyMatch(type::isAssignableFrom);
    }

    /** Says of each field of a view model that cannot be stored why that is. */
    public List<String> problemsOf(Class<?> viewModel) {
        List<String> problems = new ArrayList<>();
        Map<String, ValueType.Part> stored = ofViewModel(viewModel);
        stored.forEach((name, part) -> {
            String obstacle = part.type().obstacle();
            if (obstacle != null) {
                problems.add("its field '" + name + "' holds a " + obstacle + ", which a draft cannot store");
            }
        });
        List<ResolvableType> parameters = injectedParameters(viewModel);
        stateOf(viewModel).stream()
                .filter(field -> !stored.containsKey(nameOf(field, viewModel)))
                .collect(Collectors.groupingBy(
                        field -> ResolvableType.forField(field, viewModel).toString(),
                        TreeMap::new,
                        Collectors.toList()))
                .forEach((type, fields) -> {
                    ResolvableType declared = ResolvableType.forField(fields.get(0), viewModel);
                    boolean mayBeAssigned = constructorsOf(viewModel).size() > 1
                            && fields.stream().anyMatch(field -> !Modifier.isFinal(field.getModifiers()));
                    if (typeOf(declared).obstacle() == null
                            && (mayBeAssigned
                                    || fields.size()
                                            > parameters.stream()
                                                    .filter(declared::isAssignableFrom)
                                                    .count())) {
                        problems.add("it is unclear which of its fields "
                                + fields.stream().map(Field::getName).toList() + " are injected");
                    }
                });
        return problems;
    }

    ValueType typeOf(Class<?> type) {
        return classes.computeIfAbsent(type, key -> typeOf(ResolvableType.forClass(key)));
    }

    ValueType typeOf(Class<?> collection, Class<?> element) {
        return typeOf(ResolvableType.forClassWithGenerics(collection, element));
    }

    /** Every field but the transient and the injected ones. */
    Map<String, ValueType.Part> ofViewModel(Class<?> viewModel) {
        return viewModels.computeIfAbsent(viewModel, type -> {
            List<ResolvableType> parameters = injectedParameters(type);
            Map<String, ValueType.Part> stored = new LinkedHashMap<>();
            for (Field field : stateOf(type)) {
                ValueType.Part part = part(field, type);
                if (parameters.stream().noneMatch(ResolvableType.forField(field, type)::isAssignableFrom)
                        || holdsState(part)) {
                    stored.put(nameOf(field, type), part);
                }
            }
            return stored;
        });
    }

    /** The fields marked {@code @Transient}, and any other unmapped one that a callback may put into a column. */
    Map<String, ValueType.Part> ofEntity(Mapping mapping) {
        return entities.computeIfAbsent(mapping, key -> {
            Class<?> type = mapping.persister().getMappedClass();
            boolean packs = Entities.hasWritingCallback(mapping.persister());
            Map<String, ValueType.Part> stored = new LinkedHashMap<>();
            for (Field field : ValueType.fieldsOf(type)) {
                if (isMarked(field)
                        || (packs
                                && mapping.callbackFields().contains(field)
                                && part(field, type).type().obstacle() == null)) {
                    stored.put(nameOf(field, type), part(field, type));
                }
            }
            return stored;
        });
    }

    /** The fields marked {@code @Transient}. */
    Map<String, ValueType.Part> ofEmbeddable(Class<?> embeddable) {
        return embeddables.computeIfAbsent(
                embeddable,
                type -> ValueType.fieldsOf(type).stream()
                        .filter(field -> !type.isRecord() && isMarked(field))
                        .collect(Collectors.toMap(
                                field -> nameOf(field, type),
                                field -> part(field, type),
                                (first, second) -> first,
                                LinkedHashMap::new)));
    }

    private static boolean isMarked(Field field) {
        PropertyDescriptor property = BeanUtils.getPropertyDescriptor(field.getDeclaringClass(), field.getName());
        Method getter = property == null ? null : property.getReadMethod();
        return !Modifier.isTransient(field.getModifiers())
                && (field.isAnnotationPresent(jakarta.persistence.Transient.class)
                        || (getter != null && getter.isAnnotationPresent(jakarta.persistence.Transient.class)));
    }

    private ValueType typeOf(ResolvableType type) {
        return types.computeIfAbsent(type, key -> new ValueType(key, isReferredTo, this::typeOf));
    }

    private ValueType.Part part(Field field, Class<?> owner) {
        return new ValueType.Part(
                field, field.trySetAccessible() ? typeOf(ResolvableType.forField(field, owner)) : typeOf(Object.class));
    }

    /** A field that a constructor's argument fits may still be the view model's own: a copy of a default, say. */
    private static boolean holdsState(ValueType.Part part) {
        ValueType type = part.type();
        if (type.kind == ValueType.Kind.SCALAR) {
            return !Modifier.isFinal(part.field().getModifiers());
        }
        boolean container =
                type.kind != ValueType.Kind.SEALED && !type.arguments().isEmpty();
        return container && type.arguments().stream().allMatch(argument -> argument.kind == ValueType.Kind.SCALAR);
    }

    private static List<Field> stateOf(Class<?> viewModel) {
        return ValueType.fieldsOf(viewModel).stream()
                .filter(field ->
                        !Modifier.isTransient(field.getModifiers()) && !field.isSynthetic() && !isInjected(field))
                .toList();
    }

    private static List<ResolvableType> injectedParameters(Class<?> type) {
        return Stream.<Executable>concat(
                        constructorsOf(type).stream(),
                        Arrays.stream(ReflectionUtils.getUniqueDeclaredMethods(type))
                                .filter(StoredFields::isInjected))
                .flatMap(executable -> IntStream.range(0, executable.getParameterCount())
                        .mapToObj(i -> ResolvableType.forMethodParameter(MethodParameter.forExecutable(executable, i))))
                .toList();
    }

    /** Lists the constructors that Spring may use. */
    private static List<Constructor<?>> constructorsOf(Class<?> type) {
        List<Constructor<?>> all = Arrays.stream(type.getDeclaredConstructors())
                .filter(constructor -> !constructor.isSynthetic())
                .toList();
        return all.stream().anyMatch(StoredFields::isInjected)
                ? all.stream().filter(StoredFields::isInjected).toList()
                : all;
    }

    private static boolean isInjected(AnnotatedElement element) {
        return MergedAnnotations.from(element).stream()
                .anyMatch(annotation -> INJECTING.contains(annotation.getType().getSimpleName()));
    }

    /** A field that a subclass hides is named with its class. */
    private static String nameOf(Field field, Class<?> owner) {
        return field.equals(ReflectionUtils.findField(owner, field.getName()))
                ? field.getName()
                : field.getDeclaringClass().getSimpleName() + "." + field.getName();
    }
}
