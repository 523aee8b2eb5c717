package io.github.workscope;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hibernate.Hibernate;
import org.hibernate.Interceptor;
import org.hibernate.SessionFactory;
import org.hibernate.action.internal.DelayedPostInsertIdentifier;
import org.hibernate.action.internal.EntityDeleteAction;
import org.hibernate.action.internal.EntityIdentityInsertAction;
import org.hibernate.action.internal.EntityInsertAction;
import org.hibernate.action.internal.EntityUpdateAction;
import org.hibernate.annotations.CollectionId;
import org.hibernate.annotations.CollectionIdJavaClass;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.collection.spi.PersistentIdentifierBag;
import org.hibernate.engine.creation.internal.SessionCreationOptions;
import org.hibernate.engine.internal.ForeignKeys;
import org.hibernate.engine.spi.ActionQueue;
import org.hibernate.event.spi.DeleteContext;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.internal.FilterImpl;
import org.hibernate.internal.SessionFactoryImpl;
import org.hibernate.internal.SessionImpl;
import org.hibernate.jpa.HibernatePersistenceConfiguration;
import org.hibernate.property.access.internal.PropertyAccessStrategyBackRefImpl;
import org.hibernate.type.Type;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;

/**
 * What the library takes for granted about Hibernate's internals, and the compiler cannot check. No code of ours runs
 * here, so a failure after an upgrade means that Hibernate changed. Each message names the class to revisit.
 */
class HibernateAssumptionsTest {

    private static SessionFactory factory;

    private final List<String> seen = new ArrayList<>();
    private SessionImpl session;
    private Long id;

    @BeforeAll
    static void start() {
        factory = new HibernatePersistenceConfiguration("assumptions")
                .managedClasses(Shelf.class, Book.class)
                .jdbcUrl("jdbc:h2:mem:assumptions")
                .property("hibernate.hbm2ddl.auto", "create")
                .createEntityManagerFactory();
    }

    @AfterAll
    static void stop() {
        factory.close();
    }

    @BeforeEach
    void open() {
        assertThat(factory)
                .as("SessionOpener and ReadingSession cast the factory")
                .isInstanceOf(SessionFactoryImpl.class);
        assertThat(factory.withOptions())
                .as("SessionOpener and ReadingSession pass a SessionBuilder to SessionImpl's constructor")
                .isInstanceOf(SessionCreationOptions.class);
        Shelf shelf = new Shelf();
        shelf.labels.add("first");
        shelf.books.add(new Book());
        factory.inTransaction(setUp -> setUp.persist(shelf));
        id = shelf.id;
        session = new Watched();
    }

    @AfterEach
    void close() {
        if (session.isTransactionInProgress()) {
            session.getTransaction().rollback();
        }
        session.close();
    }

    @Test
    void lazyLoadsGoThroughTheSessionsOwnMethods() {
        Hibernate.initialize(session.getReference(Shelf.class, id));
        Hibernate.initialize(((Shelf) Hibernate.unproxy(session.find(Shelf.class, id))).books);

        assertThat(seen)
                .as("ScopedSession takes a screen's lock in these overrides")
                .containsSubsequence("immediateLoad", "initializeCollection");
    }

    @Test
    void aCollectionAsksWhetherTheSessionIsOpenBeforeItQueuesAnAddition() {
        Shelf shelf = session.find(Shelf.class, id);
        seen.clear();
        shelf.books.add(new Book());

        assertThat(seen)
                .as("QueuedAdditions recognises this caller, three frames above its own")
                .contains("isOpen for AbstractPersistentCollection.isOperationQueueEnabled");
    }

    @Test
    void aFlushCascadesAndDeletesOrphansThroughTheSessionsOwnMethods() {
        session.beginTransaction();
        Shelf shelf = session.find(Shelf.class, id);
        shelf.books.set(0, new Book());
        session.flush();

        assertThat(seen)
                .as("ScreenSession reports these, after it has seen the flush coming")
                .containsSubsequence("check", "persistOnFlush", "cascadedDelete", "prepare");
    }

    @Test
    void aBulkUpdateAsksTheSessionForATransaction() {
        session.beginTransaction();
        session.createMutationQuery("update Shelf set name = 'x' where id < 0").executeUpdate();

        assertThat(seen)
                .as("ScreenSession refuses bulk updates outside a save in this override")
                .contains("check");
    }

    @Test
    void aFlushLeavesTheOldLoadedStateAsItIs() {
        session.beginTransaction();
        Shelf shelf = session.find(Shelf.class, id);
        Object[] loaded =
                session.getPersistenceContextInternal().getEntry(shelf).getLoadedState();

        shelf.name = "renamed";
        session.flush();

        assertThat(loaded)
                .as("UneditedEntities keeps this array in place of a copy")
                .doesNotContain("renamed");
        assertThat(session.getPersistenceContextInternal().getEntry(shelf).getLoadedState())
                .contains("renamed");
    }

    @Test
    void aCommitFlushesThroughTheSessionsOwnMethod() {
        session.beginTransaction().commit();

        assertThat(seen)
                .as("ScopedSession skips the commit's second flush in this override")
                .contains("commitFlush");
    }

    @Test
    void everyEntityWritePassesTheQueueThatTheSessionMade() {
        session.beginTransaction();
        Shelf shelf = session.find(Shelf.class, id);
        shelf.name = "renamed";
        shelf.books.add(new Book());
        session.persist(new Shelf());
        session.flush();
        session.remove(shelf);
        session.flush();

        assertThat(seen)
                .as("WatchedQueue learns what a save writes from these overrides")
                .contains("insert", "identityInsert", "update", "delete", "prepare");
    }

    @Test
    void aFlushAsksTheInterceptorAboutEachEntityJustBeforeItQueuesItsUpdate() {
        session.beginTransaction();
        session.find(Shelf.class, id).name = "renamed";
        session.flush();

        assertThat(seen)
                .as("DirtyCheck hands WriteCheck the values of an update, and tidies up when the actions are sorted")
                .containsSequence("findDirty", "update")
                .containsSubsequence("update", "sort", "prepare", "execute");
    }

    @Test
    void anInsertThatGivesAnIdFirstRunsTheQueuedOnes() {
        session.beginTransaction();
        session.persist(new Shelf());

        assertThat(seen)
                .as("WriteCheck compares collections before an early insert joins them")
                .containsSequence("identityInsert", "executeInserts");
    }

    @Test
    void aQueryParameterTakesAnEntitysIdFromTheSession() {
        Shelf shelf = session.find(Shelf.class, id);
        seen.clear();
        session.createSelectionQuery("from Shelf s where s = :shelf", Shelf.class)
                .setParameter("shelf", shelf)
                .list();

        assertThat(seen)
                .as("ScreenSession answers this with a substitute for a provisional id")
                .contains("identifier");
    }

    @Test
    void anIdentityInsertOutsideATransactionWaitsUnderAProvisionalId() {
        Shelf shelf = new Shelf();
        session.persist(shelf);

        assertThat(shelf.id).as("A screen must not insert before its save").isNull();
        assertThat(session.getPersistenceContext().getEntry(shelf).getId())
                .as("ProvisionalIds knows a waiting insert by this id")
                .isInstanceOf(DelayedPostInsertIdentifier.class);
    }

    @Test
    void foreignKeysTellsNewEntitiesFromDetachedOnes() {
        Shelf detached = factory.fromSession(other -> other.find(Shelf.class, id));

        assertThat(List.of(
                        ForeignKeys.isTransient(null, new Shelf(), null, session),
                        ForeignKeys.isTransient(null, detached, null, session)))
                .as("Entities asks this with no entity name and no assumption")
                .containsExactly(true, false);
    }

    @Test
    void aBackReferenceReadsAsUnknown() {
        Book book = session.find(Shelf.class, id).books.get(0);

        assertThat(session.getEntityPersister(null, book).getValues(book))
                .as("Entities tells this marker from a value")
                .contains(PropertyAccessStrategyBackRefImpl.UNKNOWN);
    }

    @Test
    void anEnabledFilterShowsItsParameters() {
        session.enableFilter("named").setParameter("name", "x");

        assertThat(session.getLoadQueryInfluencers().getEnabledFilters().get("named"))
                .as("ReadingSession copies a session's filters through FilterImpl")
                .isInstanceOfSatisfying(
                        FilterImpl.class,
                        filter -> assertThat(filter.getParameters().get("name")).isEqualTo("x"));
    }

    @Test
    void anIdBagKeepsRowIdsByPositionAndItsSnapshotByRowId() {
        PersistentIdentifierBag<?> bag = (PersistentIdentifierBag<?>) session.find(Shelf.class, id).labels;
        Hibernate.initialize(bag);
        Object rowId = bag.getIdentifier("first", 0);

        assertThat(ReflectionTestUtils.getField(bag, "identifiers"))
                .as("RowIds reads and writes PersistentIdentifierBag.identifiers")
                .isEqualTo(Map.of(0, rowId));
        assertThat(bag.getStoredSnapshot())
                .as("RowIds takes the stored ids from the snapshot's keys")
                .isEqualTo(Map.of(rowId, "first"));
    }

    private final class Watched extends SessionImpl {

        Watched() {
            super((SessionFactoryImpl) HibernateAssumptionsTest.factory, (SessionCreationOptions)
                    HibernateAssumptionsTest.factory.withOptions().interceptor(new Interceptor() {
                        @Override
                        public int[] findDirty(
                                Object entity,
                                Object key,
                                Object[] state,
                                Object[] loaded,
                                String[] names,
                                Type[] types) {
                            seen.add("findDirty");
                            return null;
                        }
                    }));
        }

        @Override
        public Object getContextEntityIdentifier(Object entity) {
            seen.add("identifier");
            return super.getContextEntityIdentifier(entity);
        }

        @Override
        public Object immediateLoad(String entityName, Object key) {
            seen.add("immediateLoad");
            return super.immediateLoad(entityName, key);
        }

        @Override
        public void initializeCollection(PersistentCollection<?> collection, boolean writing) {
            seen.add("initializeCollection");
            super.initializeCollection(collection, writing);
        }

        @Override
        public boolean isOpen() {
            StackWalker.getInstance()
                    .walk(frames -> frames.skip(2).findFirst())
                    .ifPresent(caller -> seen.add("isOpen for " + ClassUtils.getShortName(caller.getClassName()) + "."
                            + caller.getMethodName()));
            return super.isOpen();
        }

        @Override
        public void persistOnFlush(String entityName, Object entity, PersistContext context) {
            seen.add("persistOnFlush");
            super.persistOnFlush(entityName, entity, context);
        }

        @Override
        public void delete(String entityName, Object entity, boolean cascadeDelete, DeleteContext transients) {
            seen.add("cascadedDelete");
            super.delete(entityName, entity, cascadeDelete, transients);
        }

        @Override
        public void checkTransactionNeededForUpdateOperation(String message) {
            seen.add("check");
        }

        @Override
        public void flushBeforeTransactionCompletion() {
            seen.add("commitFlush");
            super.flushBeforeTransactionCompletion();
        }

        @Override
        protected ActionQueue createActionQueue() {
            return new ActionQueue(this) {
                @Override
                public void addAction(EntityInsertAction action) {
                    seen.add("insert");
                    super.addAction(action);
                }

                @Override
                public void addAction(EntityIdentityInsertAction action) {
                    seen.add("identityInsert");
                    super.addAction(action);
                }

                @Override
                public void addAction(EntityUpdateAction action) {
                    seen.add("update");
                    super.addAction(action);
                }

                @Override
                public void addAction(EntityDeleteAction action) {
                    seen.add("delete");
                    super.addAction(action);
                }

                @Override
                public void prepareActions() {
                    seen.add("prepare");
                    super.prepareActions();
                }

                @Override
                public void sortActions() {
                    seen.add("sort");
                    super.sortActions();
                }

                @Override
                public void executeInserts() {
                    seen.add("executeInserts");
                    super.executeInserts();
                }

                @Override
                public void executeActions() {
                    seen.add("execute");
                    super.executeActions();
                }
            };
        }
    }

    @Entity(name = "Shelf")
    @FilterDef(name = "named", parameters = @ParamDef(name = "name", type = String.class))
    static class Shelf {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String name;

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(nullable = false)
        List<Book> books = new ArrayList<>();

        @ElementCollection
        @CollectionId(generator = "increment", column = @Column(name = "row_id"))
        @CollectionIdJavaClass(idType = Long.class)
        List<String> labels = new ArrayList<>();
    }

    @Entity(name = "Book")
    static class Book {
        @Id
        @GeneratedValue
        Long id;
    }
}
