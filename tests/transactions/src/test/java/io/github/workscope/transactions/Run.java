package io.github.workscope.transactions;

import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.internal.spi.Scopes;
import io.github.workscope.transactions.Methods.Failure;
import io.github.workscope.transactions.Methods.Work;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** One scenario in one place. Its methods are the steps that a scenario can take. */
final class Run {

    private final Stage stage;
    private final Application application;
    private final Place place;
    private final Class<? extends Methods> innerBean;
    private final List<String> notes = new ArrayList<>();
    private UnitOfWork screen;
    private Throwable thrown;
    private boolean usedInner;

    Run(Stage stage, Place place, Class<? extends Methods> innerBean) {
        this.stage = stage;
        this.application = stage.application;
        this.place = place;
        this.innerBean = innerBean;
    }

    Outcome play(Scenario.Script script) {
        stage.reset();
        Runnable play = () -> attempt(() -> script.play(this));
        switch (place) {
            case PLAIN, CALL, SAVE -> play.run();
            case SERVICE_IN_SCREEN -> {
                screen = application.workscopes().open();
                attempt(() -> screen.run(play));
                attempt(screen::save);
            }
            case REQUEST, CALL_IN_REQUEST -> {
                Runnable end = application.bean(Scopes.class).beginRequest("request", () -> false, List::of);
                play.run();
                noteHeldConnection();
                attempt(end::run);
            }
        }
        stage.listener = phase -> {};
        noteHeldConnection();
        boolean pending = screen != null && screen.hasChanges();
        if (screen != null) {
            screen.discard();
        }
        if (TransactionSynchronizationManager.isSynchronizationActive()
                || !TransactionSynchronizationManager.getResourceMap().isEmpty()) {
            note("left something on the thread");
        }
        return new Outcome(stage.stored(), thrown == null ? null : thrown.getClass(), notes, pending);
    }

    Throwable thrown() {
        return thrown;
    }

    boolean usedInner() {
        return usedInner;
    }

    /** Returns the bean whose method is called first. */
    Methods entry() {
        return entry(place.bean);
    }

    /** Returns the same, with a qualifier on its class that names the archive's manager. */
    Methods archiveEntry() {
        return entry(place.archiveBean);
    }

    /** Returns a bean for the entry method to call: a singleton in one run, and a method-call bean in another. */
    Methods inner() {
        usedInner = true;
        return application.bean(innerBean);
    }

    /** Returns a singleton in every run. */
    Methods service() {
        return application.bean(Methods.Service.class);
    }

    TransactionTemplate template() {
        return application.bean(TransactionTemplate.class);
    }

    JdbcTemplate jdbc() {
        return application.bean(JdbcTemplate.class);
    }

    void persist(String name) {
        application.entityManager().persist(new Line(name));
    }

    void persistAndThrow(String name) {
        persist(name);
        throw new Failure();
    }

    void archive(String name) {
        EntityManagerFactory factory = application.context().getBean("archiveFactory", EntityManagerFactory.class);
        SharedEntityManagerCreator.createSharedEntityManager(factory).persist(new Line(name));
    }

    void flush() {
        application.entityManager().flush();
    }

    long count() {
        return application
                .entityManager()
                .createQuery("select count(*) from Line", Long.class)
                .getSingleResult();
    }

    /** Writes through JDBC, which needs no transaction. */
    void insert(String name) {
        jdbc().update("insert into line values (-1, ?)", name);
    }

    void setRollbackOnly() {
        TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
    }

    /** Saves the screen, in the places that have one. */
    void saveIfInAScreen() {
        if (screen != null) {
            screen.save();
        }
    }

    void note(Object note) {
        notes.add(String.valueOf(note));
    }

    /** Notes what a second connection sees now. */
    void noteStored(Object moment) {
        note(moment + " " + stage.stored());
    }

    /** Carries on after a failure, and notes its class. */
    void catching(Work work) {
        Throwable failure = catchThrowable(work::run);
        note("caught " + (failure == null ? "nothing" : failure.getClass().getSimpleName()));
    }

    /** Registers a callback that is told each phase. The last is "committed", "rolledBack" or "unknown". */
    void onEachPhase(Consumer<String> reaction) {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void beforeCommit(boolean readOnly) {
                reaction.accept("beforeCommit");
            }

            @Override
            public void beforeCompletion() {
                reaction.accept("beforeCompletion");
            }

            @Override
            public void afterCommit() {
                reaction.accept("afterCommit");
            }

            @Override
            public void afterCompletion(int status) {
                reaction.accept(List.of("committed", "rolledBack", "unknown").get(status));
            }
        });
    }

    /** Registers a callback that notes each phase, and does some work in one. */
    void onPhase(String chosen, Work work) {
        onEachPhase(phase -> {
            note(phase);
            runIf(phase.equals(chosen), work);
        });
    }

    void publish(Consumer<TransactionPhase> reaction) {
        application.context().publishEvent(new Stage.Event(reaction));
    }

    /** Publishes an event whose listeners note each phase, and do some work in one. */
    void publish(TransactionPhase chosen, Work work) {
        publish(phase -> {
            note(phase);
            runIf(phase == chosen, work);
        });
    }

    /** Has the manager's execution listener pass on the name of each of its methods. */
    void listen(Consumer<String> reaction) {
        stage.listener = reaction;
    }

    /** Has the manager's execution listener do some work in one of its methods. */
    void listen(String chosen, Work work) {
        listen(phase -> runIf(phase.equals(chosen), work));
    }

    private Methods entry(Class<? extends Methods> type) {
        if (place != Place.SAVE) {
            return application.bean(type);
        }
        Screen<? extends Methods> opened = application.workscopes().open(type);
        screen = opened;
        return opened.viewModel();
    }

    private void attempt(Work work) {
        Throwable failure = catchThrowable(work::run);
        if (thrown == null) {
            thrown = failure;
        } else if (failure != null) {
            note("then " + failure.getClass().getSimpleName());
        }
    }

    private void noteHeldConnection() {
        if (application.connectionsInUse() > 0) {
            note("held a connection while idle");
        }
    }

    private static void runIf(boolean condition, Work work) {
        try {
            if (condition) {
                work.run();
            }
        } catch (RuntimeException failure) {
            throw failure;
        } catch (Exception checked) {
            throw new AssertionError("A callback cannot throw a checked exception", checked);
        }
    }
}
