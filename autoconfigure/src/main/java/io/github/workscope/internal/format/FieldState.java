package io.github.workscope.internal.format;

import io.github.workscope.internal.mapping.Contents;
import io.github.workscope.internal.mapping.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.hibernate.collection.spi.PersistentCollection;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** What the stored fields of some view models hold at one moment, at any depth. It can be put back into the same objects. */
public final class FieldState {

    private final StoredFields fields;
    private final Set<Object> seen = Values.identitySet();
    private final List<Object> referredTo = new ArrayList<>();
    private final List<Runnable> restores = new ArrayList<>();
    private final Deque<Runnable> unvisited = new ArrayDeque<>();

    /** Captures the fields of some objects that are no proxies. */
    public FieldState(Collection<Object> viewModels, StoredFields fields) {
        this.fields = fields;
        viewModels.forEach(viewModel -> capture(viewModel, fields.ofViewModel(viewModel.getClass())));
        while (!unvisited.isEmpty()) {
            unvisited.remove().run();
        }
    }

    /** The entities and view models that the fields hold. What those hold in turn is not captured. */
    public List<Object> referredTo() {
        return referredTo;
    }

    /** Puts everything back, an object before the set that holds it. */
    public void restore() {
        for (int i = restores.size() - 1; i >= 0; i--) {
            restores.get(i).run();
        }
    }

    private void capture(Object owner, Map<String, ValueType.Part> parts) {
        for (ValueType.Part part : parts.values()) {
            if (part.type().kind != ValueType.Kind.UNSTORABLE) {
                Object value = part.get(owner);
                if (!owner.getClass().isRecord()) {
                    restores.add(() -> part.set(owner, value));
                }
                later(value, part.type());
            }
        }
    }

    private void later(@Nullable Object value, ValueType type) {
        if (value != null
                && type.kind != ValueType.Kind.SCALAR
                && !(value instanceof PersistentCollection)
                && seen.add(value)) {
            unvisited.add(() -> capture(value, type));
        }
    }

    private void capture(Object value, ValueType type) {
        switch (type.kind) {
            case REFERENCE -> referredTo.add(value);
            case OPTIONAL ->
                later(((Optional<?>) value).orElse(null), type.arguments().get(0));
            case OBJECT -> capture(value, type.parts());
            case SEALED -> capture(value, fields.typeOf(ClassUtils.getUserClass(value)));
            case ARRAY, COLLECTION, MAP -> {
                Contents contents = Contents.of(value);
                restores.add(() -> contents.tryWriteTo(value));
                Objects.requireNonNullElse(contents.keys(), List.of())
                        .forEach(key -> later(key, type.arguments().get(0)));
                contents.values()
                        .forEach(element -> later(
                                element, type.arguments().get(type.arguments().size() - 1)));
            }
            case SCALAR, UNSTORABLE -> {}
        }
    }
}
