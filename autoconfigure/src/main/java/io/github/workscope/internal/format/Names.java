package io.github.workscope.internal.format;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** The names by which a draft knows entity classes. They are JPA's, so a class can move to another package. */
final class Names {

    private final Map<SessionFactoryImplementor, Map<String, EntityPersister>> byName = new ConcurrentHashMap<>();

    /** A name from a damaged draft could be anything, and goes into a message. */
    static String printable(String name) {
        return name.matches("[\\p{L}\\p{N}_$.]{1,100}") ? name : "?";
    }

    String of(EntityPersister persister) {
        return persister
                .getFactory()
                .getJpaMetamodel()
                .entity(persister.getEntityName())
                .getName();
    }

    @Nullable
    EntityPersister find(String name, SessionFactoryImplementor factory) {
        return byName.computeIfAbsent(factory, key -> {
                    Map<String, EntityPersister> all = new HashMap<>();
                    factory.getJpaMetamodel().getEntities().stream()
                            .filter(entity -> entity.getJavaType() != null && entity.getJavaType() != Map.class)
                            .forEach(entity -> all.put(
                                    entity.getName(),
                                    factory.getMappingMetamodel().getEntityDescriptor(entity.getJavaType())));
                    return all;
                })
                .get(name);
    }
}
