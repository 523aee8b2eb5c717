package io.github.workscope.mappings;

import io.github.workscope.Workscopes;
import jakarta.persistence.EntityManager;
import org.springframework.context.ConfigurableApplicationContext;

/** One application context. */
record Node(
        ConfigurableApplicationContext context, Workscopes workscopes, EntityManager session, Store.Service service) {

    Node(ConfigurableApplicationContext context) {
        this(
                context,
                context.getBean(Workscopes.class),
                context.getBean(EntityManager.class),
                context.getBean(Store.Service.class));
    }
}
