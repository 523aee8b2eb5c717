package io.github.workscope.conflicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.github.workscope.Change;
import io.github.workscope.SavedEvent;
import io.github.workscope.WorkscopeException;
import io.github.workscope.conflicts.Children.Topic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationListener;
import org.springframework.context.PayloadApplicationEvent;

/** A query or a flush in the save's work comes between the two halves of a move. */
class AdoptedOrphansTest extends OnEveryEngine {

    @Test
    void parentThatWouldIgnoreTheChildIsRefusedAndTheMoveCanBeMadeAgain() {
        for (Runnable between : List.<Runnable>of(this::queryAnotherTable, entityManager::flush)) {
            for (String move : List.of("back", "elsewhere", "its child")) {
                Carton outer = given(new Carton());
                Carton inner = load(given(new Carton().moveTo(given(new Carton().moveTo(outer)))));
                Carton orphan = inner.around;
                Carton moved = move.equals("its child") ? inner : orphan;
                Carton target = load(move.equals("back") ? outer : given(new Carton()));
                screen.run(() -> orphan.moveTo(null));

                assertIsRefused(between, () -> moved.moveTo(target));
                screen.save(() -> moved.moveTo(target));

                assertThat(stored(moved, "around_id")).containsExactly(target.id.toString());
            }
        }
    }

    @Test
    void soIsAOneToOne() {
        Lid stored = new Lid();
        stored.carton = given(new Carton());
        Lid lid = load(given(stored));
        Carton target = load(given(new Carton()));
        screen.run(() -> lid.carton.lid = null);

        assertIsRefused(entityManager::flush, () -> {
            lid.carton = target;
            target.lid = lid;
        });
    }

    @Test
    void secondParentThatAlwaysHadTheChildDoesNotKeepIt() {
        for (Runnable between : List.<Runnable>of(this::queryAnotherTable, entityManager::flush)) {
            for (boolean loadedFirst : List.of(true, false)) {
                Carton stored = new Carton().moveTo(given(new Carton()));
                stored.batch = given(new Carton());
                Carton orphan = load(given(stored));
                if (loadedFirst) {
                    assertThat(orphan.batch.members).containsExactly(orphan);
                }
                screen.run(() -> orphan.moveTo(null));

                screen.save(() -> {
                    between.run();
                    orphan.batch.members.size();
                });

                assertThat(stored(orphan, "id")).isEmpty();
            }
        }
    }

    @Test
    void workCanPersistTheOrphanAgain() {
        Carton orphan = load(given(new Carton().moveTo(given(new Carton()))));
        Carton target = load(given(new Carton()));
        screen.run(() -> orphan.moveTo(null));

        screen.save(() -> {
            queryAnotherTable();
            entityManager.persist(orphan.moveTo(target));
            entityManager.flush();
            entityManager.detach(orphan);
        });

        assertThat(stored(orphan, "around_id")).containsExactly(target.id.toString());
    }

    @Test
    void orphanThatACascadeKeepsIsReportedAsChanged() {
        Topic orphan = loadTopicBetweenTwoOthers();
        Topic target = load(given(new Topic()));
        List<Change.Kind> kinds = new ArrayList<>();
        ApplicationListener<PayloadApplicationEvent<Object>> listener = ApplicationListener.forPayload(payload -> {
            if (payload instanceof SavedEvent saved) {
                saved.entities().stream()
                        .filter(entity -> entity.id().equals(orphan.id))
                        .forEach(entity -> kinds.add(entity.kind()));
            }
        });
        application.context().addApplicationListener(listener);

        screen.save(() -> {
            orphan.moveTo(null);
            queryAnotherTable();
            orphan.moveTo(target);
        });
        application.context().removeApplicationListener(listener);

        assertThat(stored(orphan, "parent_id")).containsExactly(target.id.toString());
        assertThat(kinds).containsExactly(Change.Kind.CHANGED);
    }

    @Test
    void cascadeDoesNotQuietlyKeepAChildThatWasRemovedInItsOwnRight() {
        for (boolean beforeTheQuery : List.of(true, false)) {
            Topic orphan = loadTopicBetweenTwoOthers();
            Topic target = load(given(new Topic()));
            Consumer<Boolean> removeIf =
                    now -> orphan.children.stream().filter(child -> now).forEach(entityManager::remove);

            assertThatExceptionOfType(WorkscopeException.class)
                    .isThrownBy(() -> screen.save(() -> {
                        orphan.moveTo(null);
                        removeIf.accept(beforeTheQuery);
                        queryAnotherTable();
                        removeIf.accept(!beforeTheQuery);
                        orphan.moveTo(target);
                    }))
                    .withMessageContaining("still holds in a cascading association");
        }
    }

    private Topic loadTopicBetweenTwoOthers() {
        Topic middle = new Topic().moveTo(new Topic());
        new Topic().moveTo(middle);
        given(middle.parent);
        return load(middle);
    }

    private void assertIsRefused(Runnable between, Runnable move) {
        assertThatExceptionOfType(WorkscopeException.class)
                .isThrownBy(() -> screen.save(() -> {
                    between.run();
                    move.run();
                }))
                .withMessageContaining("that this save has already deleted as an orphan");
    }

    private void queryAnotherTable() {
        entityManager.createQuery("select count(*) from Note").getSingleResult();
    }

    /** Removes orphans, but does not cascade {@code PERSIST}. */
    @Entity(name = "Carton")
    static class Carton extends Row {
        @ManyToOne
        Carton around;

        @OneToMany(
                mappedBy = "around",
                cascade = {CascadeType.MERGE, CascadeType.REMOVE},
                orphanRemoval = true)
        List<Carton> cartons = new ArrayList<>();

        @ManyToOne
        Carton batch;

        @OneToMany(mappedBy = "batch", orphanRemoval = true)
        List<Carton> members = new ArrayList<>();

        @OneToOne(mappedBy = "carton", orphanRemoval = true)
        Lid lid;

        Carton moveTo(Carton next) {
            if (around != null) {
                around.cartons.remove(this);
            }
            around = next;
            if (next != null) {
                next.cartons.add(this);
            }
            return this;
        }
    }

    @Entity(name = "Lid")
    static class Lid extends Row {
        @OneToOne
        Carton carton;
    }
}
