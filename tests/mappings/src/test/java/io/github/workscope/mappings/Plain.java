package io.github.workscope.mappings;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.hibernate.Session;

/** The oracle and the other writer: plain Hibernate in plain Spring transactions. */
final class Plain {

    private final Application application;
    private final Plan plan;
    private final Shape shape;
    private final EntityManager session;
    /** The ids of the stored entities, by label. */
    private final Map<String, Object> ids = new HashMap<>();

    /** The predictions that were made before any other writer committed. */
    private final List<Runnable> predictions = new ArrayList<>();

    private boolean hasCommitted;
    private boolean loadsEverything;

    Plain(Application application, Plan plan) {
        this.application = application;
        this.plan = plan;
        this.shape = plan.shape;
        this.session = application.store.session();
    }

    /** Returns a view of the current session, which may be a screen's. */
    Graph graph() {
        return graph(ids);
    }

    private Graph graph(Map<String, Object> known) {
        if (shape.unfiltered != null) {
            application.store.session().unwrap(Session.class).disableFilter(shape.unfiltered.value());
        }
        return new Graph(shape, application.store, known);
    }

    /** Empties the tables and stores a script's first data. */
    void reset() {
        hasCommitted = false;
        application.empty(shape);
        try {
            store(List.of(plan.stored));
        } catch (Finding inOneGo) {
            store(oneByOne(plan.stored));
        }
    }

    private void store(List<List<Action>> stages) {
        ids.clear();
        skipOnFailure(
                "storing the first data",
                () -> application.transactions.execute(status -> {
                    Graph graph = run(stages, true, ids);
                    for (String label : graph.labels()) {
                        ids.put(label, idOf(graph.get(label)));
                    }
                    return null;
                }));
    }

    /** Commits another writer's actions, which must give the expected state. */
    void commit(List<Action> actions, Snapshot expected) {
        hasCommitted = true;
        skipOnFailure(
                "the other writer",
                () -> application.transactions.execute(status -> {
                    run(List.of(actions), false, ids);
                    ids.putAll(verify(expected));
                    return null;
                }));
    }

    /** Returns the tables that the stages give in one transaction, with a flush after each. It stores nothing. */
    Tables predictWork(List<List<Action>> stages, Snapshot expected) {
        remember(() -> predictWork(stages, expected));
        return attempt(stages, false, expected);
    }

    /** Returns the tables that the stages give when each has a session of its own. It stores nothing. */
    Tables predict(List<List<Action>> stages, Snapshot expected) {
        remember(() -> predict(stages, expected));
        try {
            return attempt(stages, true, expected);
        } catch (Finding skipped) {
            List<Action> all = stages.stream().flatMap(List::stream).toList();
            Set<String> adopted = Action.union(all, action -> action.adopted);
            boolean keptOrphans =
                    skipped.details.stream().allMatch(line -> adopted.contains(line.replace(" should not exist", "")));
            if (!keptOrphans && !(shape.hasUniqueKey() && Finding.isDuplicateKey(skipped))) {
                throw skipped;
            }
            // Plain code would flush between these edits. A screen's user cannot, so the screen must get them right.
            return attempt(oneByOne(all), false, expected);
        }
    }

    /**
     * Repeats the predictions with every collection loaded, as a screen has one that is edited. Whether Hibernate deletes a
     * child that was added and removed again depends on that.
     */
    void repeatWithEverythingLoaded() {
        loadsEverything = true;
        predictions.forEach(Runnable::run);
    }

    private void remember(Runnable prediction) {
        if (!hasCommitted && !loadsEverything) {
            predictions.add(prediction);
        }
    }

    private Tables attempt(List<List<Action>> stages, boolean clears, Snapshot expected) {
        return skipOnFailure(
                "plain",
                () -> application.transactions.execute(status -> {
                    status.setRollbackOnly();
                    // What Hibernate makes of an edit can depend on what is loaded.
                    if (plan.script.looks() || loadsEverything) {
                        graph().snapshot(plan.base.labels());
                    }
                    run(stages, clears, new HashMap<>(ids));
                    verify(expected);
                    return session.unwrap(Session.class)
                            .doReturningWork(connection -> Tables.read(connection, shape))
                            .normalised();
                }));
    }

    private Graph run(List<List<Action>> stages, boolean clears, Map<String, Object> known) {
        Graph graph = graph(known);
        for (List<Action> stage : stages) {
            for (Action action : stage) {
                action.run(graph);
            }
            session.flush();
            if (clears && stage != stages.get(stages.size() - 1)) {
                for (String label : graph.labels()) {
                    known.put(label, idOf(graph.get(label)));
                }
                session.clear();
                graph = graph(known);
                if (loadsEverything) {
                    graph.snapshot(known.keySet());
                }
            }
        }
        return graph;
    }

    private static List<List<Action>> oneByOne(List<Action> actions) {
        return actions.stream().map(List::of).toList();
    }

    /** Loads everything in a new session. */
    Snapshot load() {
        return application.transactions.execute(status -> {
            graph();
            return load(ids);
        });
    }

    private Map<String, Object> verify(Snapshot expected) {
        session.clear();
        Map<String, Object> found = new HashMap<>();
        List<String> differences = expected.differences(shape, load(found), Property::isEditable);
        if (!differences.isEmpty()) {
            throw new Finding(Finding.Severity.SKIPPED, "plain drops an edit", differences);
        }
        return found;
    }

    private Snapshot load(Map<String, Object> foundIds) {
        Map<String, Object> entities = new HashMap<>();
        for (Class<?> type : shape.types) {
            if (shape.types.contains(type.getSuperclass())) {
                continue;
            }
            for (Object entity :
                    session.createQuery("from " + type.getName(), type).getResultList()) {
                String label = ((Labelled) entity).label();
                Object other = entities.put(label, entity);
                if (other != null && other != entity) {
                    throw new Finding(Finding.Severity.SILENT, "an entity is stored twice", List.of(label));
                }
                foundIds.put(label, idOf(entity));
            }
        }
        return Snapshot.of(shape, entities.keySet(), entities::get);
    }

    private Object idOf(Object entity) {
        return session.unwrap(Session.class).getIdentifier(entity);
    }

    private static <R> R skipOnFailure(String who, Supplier<R> work) {
        try {
            return work.get();
        } catch (Finding finding) {
            throw new Finding(Finding.Severity.SKIPPED, who + ": " + finding.kind, finding.details);
        } catch (RuntimeException | AssertionError failure) {
            throw new Finding(
                    Finding.Severity.SKIPPED,
                    who + " throws " + Finding.summary(failure),
                    Finding.trace(failure),
                    failure);
        }
    }
}
