package io.github.workscope.transactions;

import io.github.workscope.testdb.TestDatabase;
import jakarta.persistence.EntityManagerFactory;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.jpa.EntityManagerFactoryBuilder;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalEventListener;

/** The application that scenarios run in, with its two databases. */
final class Stage {

    private static final TestDatabase MAIN = Line.withTable(TestDatabase.create());
    private static final TestDatabase ARCHIVE = Line.withTable(TestDatabase.create());

    final Application application;

    /** Is told the name of each method of the manager's execution listener, if it has one. */
    Consumer<String> listener = phase -> {};

    Stage(boolean withListener) {
        JpaTransactionManager manager = new JpaTransactionManager();
        if (withListener) {
            manager.addListener(new Listener());
        }
        Pools pools = new Pools();
        application = Application.start(
                pools,
                pools.over(MAIN.unpooled()),
                manager,
                List.of(Line.class),
                Archive.class,
                EventListeners.class,
                Methods.Service.class,
                Methods.Call.class,
                Methods.ViewModel.class,
                Methods.ArchiveService.class,
                Methods.ArchiveCall.class,
                Methods.ArchiveViewModel.class);
    }

    void reset() {
        listener = phase -> {};
        MAIN.observer().update("delete from line");
        ARCHIVE.observer().update("delete from line");
    }

    List<String> stored() {
        return Stream.concat(
                        Line.storedIn(MAIN).stream(),
                        Line.storedIn(ARCHIVE).stream().map(name -> "archived " + name))
                .sorted()
                .toList();
    }

    /** An event that says what its listeners do. */
    record Event(Consumer<TransactionPhase> reaction) {}

    static class EventListeners {

        @TransactionalEventListener(phase = TransactionPhase.BEFORE_COMMIT)
        void beforeCommit(Event event) {
            event.reaction().accept(TransactionPhase.BEFORE_COMMIT);
        }

        @Order(1)
        @TransactionalEventListener
        void afterCommit(Event event) {
            event.reaction().accept(TransactionPhase.AFTER_COMMIT);
        }

        @Order(1)
        @TransactionalEventListener(phase = TransactionPhase.AFTER_ROLLBACK)
        void afterRollback(Event event) {
            event.reaction().accept(TransactionPhase.AFTER_ROLLBACK);
        }

        @Order(2)
        @TransactionalEventListener(phase = TransactionPhase.AFTER_COMPLETION)
        void afterCompletion(Event event) {
            event.reaction().accept(TransactionPhase.AFTER_COMPLETION);
        }
    }

    /** A second database, declared as Spring Boot's manual recommends. */
    static class Archive {

        @Bean(defaultCandidate = false)
        LocalContainerEntityManagerFactoryBean archiveFactory(EntityManagerFactoryBuilder builder, Pools pools) {
            return builder.dataSource(pools.over(ARCHIVE.unpooled()))
                    .managedTypes(PersistenceManagedTypes.of(Line.class.getName()))
                    .persistenceUnit("archived")
                    .build();
        }

        @Bean(defaultCandidate = false)
        JpaTransactionManager archive(@Qualifier("archiveFactory") EntityManagerFactory factory) {
            return new JpaTransactionManager(factory);
        }
    }

    private final class Listener implements TransactionExecutionListener {

        @Override
        public void beforeBegin(TransactionExecution transaction) {
            listener.accept("beforeBegin");
        }

        @Override
        public void afterBegin(TransactionExecution transaction, Throwable failure) {
            listener.accept("afterBegin");
        }

        @Override
        public void beforeCommit(TransactionExecution transaction) {
            listener.accept("beforeCommit");
        }

        @Override
        public void afterCommit(TransactionExecution transaction, Throwable failure) {
            listener.accept("afterCommit");
        }

        @Override
        public void beforeRollback(TransactionExecution transaction) {
            listener.accept("beforeRollback");
        }

        @Override
        public void afterRollback(TransactionExecution transaction, Throwable failure) {
            listener.accept("afterRollback");
        }
    }
}
