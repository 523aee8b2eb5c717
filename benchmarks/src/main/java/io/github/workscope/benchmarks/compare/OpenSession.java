package io.github.workscope.benchmarks.compare;

import io.github.workscope.benchmarks.model.Item;
import io.github.workscope.benchmarks.model.Items;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import org.hibernate.ConnectionAcquisitionMode;
import org.hibernate.ConnectionReleaseMode;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.springframework.context.ApplicationContext;

/** A Hibernate session that, like a screen, has loaded some items and holds no connection while it is idle. */
record OpenSession(Session session, List<Item> items) implements AutoCloseable {

    static OpenSession of(ApplicationContext application, int items) {
        Session session = application
                .getBean(EntityManagerFactory.class)
                .unwrap(SessionFactory.class)
                .withOptions()
                .connectionHandling(ConnectionAcquisitionMode.AS_NEEDED, ConnectionReleaseMode.AFTER_TRANSACTION)
                .openSession();
        return new OpenSession(
                session,
                session.createSelectionQuery(Items.FIRST, Item.class)
                        .setParameter(1, (long) items)
                        .getResultList());
    }

    @Override
    public void close() {
        session.close();
    }
}
