package io.github.workscope.tests;

import io.github.workscope.MethodCallScope;
import io.github.workscope.SavedEvent;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.ViewModelScope;
import io.github.workscope.Workscopes;
import io.github.workscope.tests.domain.Account;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Boards;
import io.github.workscope.tests.domain.Note;
import io.github.workscope.tests.domain.Notes;
import jakarta.annotation.PreDestroy;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionPhase;
import org.springframework.transaction.event.TransactionalEventListener;

/** The beans of the shared application. Most take the code to run, so that each test shows all that it does. */
@Configuration(proxyBeanMethods = false)
public class Fixtures {

    /** Code that may throw anything. */
    public interface Code {
        void run() throws Exception;
    }

    /** What the beans and listeners did, in order. */
    @Component
    public static class Journal {
        private final List<Object> entries = new CopyOnWriteArrayList<>();
        private final Set<String> failing = ConcurrentHashMap.newKeySet();
        private volatile Consumer<Object> afterCommit = event -> {};
        private volatile Consumer<SavedEvent> onSaved = event -> {};

        public void add(Object entry) {
            entries.add(entry);
            if (failing.contains(entry.toString())) {
                throw new IllegalArgumentException(entry + " fails");
            }
        }

        public List<Object> entries() {
            return List.copyOf(entries);
        }

        public void failAt(String entry) {
            failing.add(entry);
        }

        public void afterCommit(Consumer<Object> listener) {
            afterCommit = listener;
        }

        public void onSaved(Consumer<SavedEvent> listener) {
            onSaved = listener;
        }

        public void clear() {
            entries.clear();
            failing.clear();
            afterCommit = event -> {};
            onSaved = event -> {};
        }

        @TransactionalEventListener({String.class, Account.Booked.class})
        void committed(Object event) {
            entries.add(event);
            afterCommit.accept(event);
        }

        @TransactionalEventListener(phase = TransactionPhase.AFTER_ROLLBACK)
        void rolledBack(StringBuilder event) {
            entries.add("rolled back " + event);
        }

        @EventListener
        void saved(SavedEvent event) {
            onSaved.accept(event);
        }
    }

    /** A singleton with ordinary transactions. */
    @Service
    public static class Services {
        @Transactional
        public void readWrite(Runnable code) {
            code.run();
        }

        @Transactional(readOnly = true)
        public void readOnly(Runnable code) {
            code.run();
        }

        @Transactional(propagation = Propagation.REQUIRES_NEW)
        public void requiresNew(Runnable code) {
            code.run();
        }

        @Transactional(noRollbackFor = IllegalArgumentException.class)
        public void lenient(Runnable code) {
            code.run();
        }
    }

    /** A DAO of the old school. */
    @Component
    public static class Dao {
        private final SessionFactory factory;

        Dao(SessionFactory factory) {
            this.factory = factory;
        }

        public Session session() {
            return (Session) factory.getCurrentSession().getDelegate();
        }
    }

    @Service
    @Scope("method-call")
    public static class Call {
        private final UUID identity = UUID.randomUUID();
        private final Collaborator collaborator;

        Call(Collaborator collaborator) {
            this.collaborator = collaborator;
        }

        public void run(Code code) throws Exception {
            code.run();
        }

        public <R> R get(Supplier<R> code) {
            return code.get();
        }

        public List<Object> identities() {
            return List.of(this.toString(), collaborator.identity(), collaborator.identity());
        }

        public Call self() {
            return this;
        }

        @Transactional(readOnly = true)
        public <R> R readOnly(Supplier<R> code) {
            return code.get();
        }

        @Transactional(isolation = Isolation.SERIALIZABLE, timeout = 1)
        public <R> R strict(Supplier<R> code) {
            return code.get();
        }

        @Transactional(noRollbackFor = IllegalArgumentException.class)
        public void lenient(Code code) throws Exception {
            code.run();
        }

        @Transactional(propagation = Propagation.REQUIRES_NEW)
        public <R> R requiresNew(Supplier<R> code) {
            return code.get();
        }

        @Transactional(propagation = Propagation.MANDATORY)
        public void mandatory() {}

        @Transactional(propagation = Propagation.NOT_SUPPORTED)
        public <R> R notSupported(Supplier<R> code) {
            return code.get();
        }

        public Flow.Publisher<String> reactive() {
            return new SubmissionPublisher<>();
        }

        @Override
        public String toString() {
            return identity.toString();
        }
    }

    @Component
    @MethodCallScope
    public static class Collaborator {
        private final UUID identity = UUID.randomUUID();

        public UUID identity() {
            return identity;
        }
    }

    /** Writes its construction and destruction into the journal. */
    public abstract static class Recorded {
        private final Journal journal;

        Recorded(Journal journal) {
            this.journal = journal;
            journal.add("new " + getClass().getSimpleName());
        }

        @PreDestroy
        void destroy() {
            journal.add("end " + getClass().getSimpleName());
        }
    }

    @Component
    @Scope("prototype")
    public static class Leaf extends Recorded {
        Leaf(Journal journal) {
            super(journal);
        }
    }

    @Component
    @Scope("prototype")
    public static class Branch extends Recorded {
        Branch(Journal journal, Leaf leaf) {
            super(journal);
        }
    }

    @Component
    @Scope("prototype")
    public static class Extra extends Recorded {
        Extra(Journal journal) {
            super(journal);
        }
    }

    @Component
    @MethodCallScope
    public static class Late extends Recorded {
        Late(Journal journal) {
            super(journal);
        }

        public void touch() {}
    }

    @Component
    @MethodCallScope
    public static class CallTree extends Recorded {
        private final Late late;
        private final ObjectProvider<Extra> extras;

        CallTree(Journal journal, Branch branch, Late late, ObjectProvider<Extra> extras) {
            super(journal);
            this.late = late;
            this.extras = extras;
        }

        public void work() {
            late.touch();
            extras.getObject();
        }
    }

    @Component
    @ViewModelScope
    public static class ScreenTree extends Recorded {
        private final ObjectProvider<Extra> extras;

        ScreenTree(Journal journal, Branch branch, ObjectProvider<Extra> extras) {
            super(journal);
            this.extras = extras;
        }

        public Extra extra() {
            return extras.getObject();
        }
    }

    /** Runs code while it is destroyed. */
    public abstract static class LastWords {
        private Runnable words = () -> {};

        public void atEnd(Runnable code) {
            words = code;
        }

        @PreDestroy
        void destroy() {
            words.run();
        }
    }

    @Component
    @MethodCallScope
    public static class CallWithLastWords extends LastWords {}

    @Component
    @Scope("viewmodel")
    public static class Editor extends LastWords {
        private final Boards boards;
        private final UnitOfWork unitOfWork;
        private final Panel panel;
        private final Runnable capturingListener;

        @PersistenceContext
        private EntityManager entityManager;

        @Autowired
        private ObjectProvider<Dialog> dialogs;

        private Board board;

        Editor(Boards boards, UnitOfWork unitOfWork, Panel panel, Notes notes) {
            this.boards = boards;
            this.unitOfWork = unitOfWork;
            this.panel = panel;
            this.capturingListener = () -> notes.save(new Note("captured"));
        }

        public Board load(long id) {
            board = boards.findById(id).orElseThrow();
            return board;
        }

        public void rename(String name) {
            board.setName(name);
        }

        public void save() {
            unitOfWork.save();
        }

        @Transactional(propagation = Propagation.SUPPORTS)
        public String name() {
            return board.getName();
        }

        @Transactional
        public void saveWith(Code code) throws Exception {
            code.run();
        }

        @Transactional(isolation = Isolation.SERIALIZABLE, timeout = 1)
        public <R> R saveStrictly(Supplier<R> code) {
            return code.get();
        }

        @Transactional(noRollbackFor = IllegalArgumentException.class)
        public void saveLeniently(Runnable code) {
            code.run();
        }

        public <R> R get(Supplier<R> code) {
            return code.get();
        }

        public Session session() {
            return (Session) entityManager.getDelegate();
        }

        public Panel panel() {
            return panel;
        }

        public Dialog dialog() {
            return dialogs.getObject();
        }

        public Runnable capturingListener() {
            return capturingListener;
        }

        /** A listener as a button would hold it: it refers to the raw view model. */
        public Runnable renameAndSaveListener(long id, String name) {
            return () -> {
                this.boards.findById(id).orElseThrow().setName(name);
                entityManager
                        .createQuery("from Note where id = :id", Note.class)
                        .setParameter("id", -1L)
                        .getSingleResult()
                        .setText(name);
                unitOfWork.save();
            };
        }

        public Screen<Editor> ownScreen(Workscopes workscopes) {
            return workscopes.screenOf(this);
        }
    }

    @Component
    @Scope(value = "viewmodel", proxyMode = ScopedProxyMode.TARGET_CLASS)
    public static class Panel {
        private final Boards boards;
        private final Dao dao;
        private int clicks;

        Panel(Boards boards, Dao dao) {
            this.boards = boards;
            this.dao = dao;
        }

        public Board load(long id) {
            return boards.findById(id).orElseThrow();
        }

        public Session session() {
            return dao.session();
        }

        public int click() {
            return ++clicks;
        }
    }

    @Component
    @ViewModelScope
    public static class Dialog implements AutoCloseable {
        private final Journal journal;

        Dialog(Journal journal) {
            this.journal = journal;
        }

        @Override
        public void close() {
            journal.add("dialog closed");
        }
    }

    @Component
    @Lazy
    public static class LazySingleton {
        LazySingleton(Leaf leaf, Notes notes) {
            notes.save(new Note("from singleton"));
        }
    }

    @Component
    @Lazy
    public static class BrokenSingleton {
        BrokenSingleton() {
            throw new IllegalArgumentException("broken");
        }
    }

    public interface Greeter {
        UUID identity();
    }

    @Bean
    @Scope(value = "method-call", proxyMode = ScopedProxyMode.INTERFACES)
    Greeter greeter() {
        UUID identity = UUID.randomUUID();
        return () -> identity;
    }

    public interface Reporter {
        void report();
    }

    @Bean
    @MethodCallScope
    Reporter reporter() {
        return new ReadOnlyReporter();
    }

    static class ReadOnlyReporter implements Reporter {
        @Override
        @Transactional(readOnly = true)
        public void report() {}
    }
}
