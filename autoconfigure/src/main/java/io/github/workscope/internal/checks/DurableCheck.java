package io.github.workscope.internal.checks;

import io.github.workscope.Durable;
import io.github.workscope.internal.drafts.DurableDrafts;
import io.github.workscope.internal.drafts.ViewModels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds what would keep a {@link Durable} view model's drafts from being stored whole. */
public final class DurableCheck implements SmartInitializingSingleton {

    private final ConfigurableListableBeanFactory beanFactory;
    private final ViewModels viewModels;
    private final Supplier<Optional<DurableDrafts>> drafts;

    /** Creates the bean. It has no drafts to ask if a library that they need is missing. */
    public DurableCheck(ConfigurableListableBeanFactory beanFactory, Supplier<Optional<DurableDrafts>> drafts) {
        this.beanFactory = beanFactory;
        this.viewModels = new ViewModels(beanFactory);
        this.drafts = drafts;
    }

    @Override
    public void afterSingletonsInstantiated() {
        List<Problem> problems = new ArrayList<>();
        Set<String> stored = new LinkedHashSet<>();
        for (String name : beanFactory.getBeanDefinitionNames()) {
            if (viewModels.isMarked(name) && viewModels.isViewModel(name)) {
                reach(name, stored);
            } else if (viewModels.isMarked(name)) {
                problems.add(new Problem(
                        null,
                        "Bean '" + name + "' is @Durable, but is no view model, so nothing of it would be stored.",
                        "Give '" + name + "' @Scope(\"viewmodel\"), or remove @Durable."));
            }
        }
        DurableDrafts durable = drafts.get().orElse(null);
        if (durable == null
                && !ClassUtils.isPresent("tools.jackson.databind.JsonNode", beanFactory.getBeanClassLoader())) {
            problems.add(new Problem(
                    null,
                    "A view model is @Durable, but Jackson 3, which writes its drafts, is missing.",
                    "Add the dependency org.springframework.boot:spring-boot-starter-jackson."));
        } else if (durable != null) {
            for (String name : stored) {
                for (String problem : durable.problemsOf(viewModels.typeOf(name))) {
                    problems.add(
                            new Problem(
                                    null,
                                    "Bean '" + name + "' belongs to a @Durable screen, but " + problem + ".",
                                    "In " + viewModels.typeOf(name).getSimpleName()
                                            + ", make that field transient if it is injected or can be made again. Otherwise declare it as an entity, a record, a plain class or a collection of those."));
                }
            }
            if (durable.lacksTable()) {
                problems.add(
                        new Problem(
                                null,
                                "A view model is @Durable, but the database has no table workscope_draft, or one without its columns.",
                                "Add io/github/workscope/drafts/schema-postgresql.sql, or the one for h2 or mariadb, from Workscope's jar to your migrations. Or set workscope.drafts.initialize-schema=always."));
            }
        }
        if (!problems.isEmpty()) {
            throw StartupCheckException.of(problems);
        }
    }

    /** Follows the fields that hold view models or their providers. One that is reached otherwise is checked when it is first stored. */
    private void reach(String name, Set<String> reached) {
        if (reached.add(name)) {
            ReflectionUtils.doWithFields(viewModels.typeOf(name), field -> {
                ResolvableType type = ResolvableType.forField(field);
                Stream.concat(Stream.of(type), Arrays.stream(type.getGenerics()))
                        .map(ResolvableType::toClass)
                        .filter(held -> !held.getName().startsWith("java."))
                        .forEach(held -> viewModels.names().stream()
                                .filter(other -> held.isAssignableFrom(viewModels.typeOf(other)))
                                .forEach(other -> reach(other, reached)));
            });
        }
    }
}
