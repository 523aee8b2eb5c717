package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.Resolution;
import io.github.workscope.Savepoint;
import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Everything;
import io.github.workscope.tests.domain.Everything.Gear;
import io.github.workscope.tests.domain.Everything.Line;
import io.github.workscope.tests.domain.Everything.Money;
import io.github.workscope.tests.domain.Everything.Part;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.engine.spi.ManagedEntity;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.DataAccessException;

/** Each kind of mapping, through each way of undoing or merging an edit. */
@Tag("entity-state")
class MappingTest extends SharedApplication {

    enum Edit {
        BASIC(e -> e.setText("edited")),
        LAZY_BASIC(e -> e.setLazyText("edited")),
        BYTES(e -> e.getBytes()[0] = 9),
        DATE(e -> e.getDate().setTime(5_000_000)),
        JSON(e -> e.getJson().put("b", "2")),
        EMBEDDABLE(e -> e.getAddress().setCity("edited")),
        EMBEDDABLE_REMOVED(e -> e.setAddress(null)),
        RECORD(e -> e.setMoney(new Money(2, "EUR"))),
        TO_ONE(e -> e.setFavourite(new Part("new"))),
        SUBCLASS_BEHIND_A_PROXY(e -> e.getFavourite().wear()),
        ONE_TO_ONE_ORPHAN(e -> e.setOnly(new Gear("new", 3))),
        BAG(e -> e.getBag().remove("a")),
        LIST_ORDER(e -> Collections.reverse(e.getList())),
        LIST_ELEMENT(e -> e.getList().get(1).setCity("edited")),
        SET(e -> e.getSet().add("c")),
        SET_REPLACED(e -> e.setSet(new HashSet<>(Set.of("c")))),
        SORTED_SET(e -> e.getSorted().remove("a")),
        MAP(e -> e.getMap().putAll(Map.of("a", 3, "c", 4))),
        ARRAY(e -> e.getArray()[1] = "edited"),
        ARRAY_REPLACED(e -> e.setArray(new String[] {"x", "y", "z"})),
        ID_BAG(e -> {
            e.getIdBag().remove("a");
            e.getIdBag().add("c");
        }),
        MANY_TO_MANY(e -> e.getShared().add(new Part("new"))),
        ONE_TO_MANY_ADDED(e -> e.getLines().add(0, new Line("new"))),
        ONE_TO_MANY_REMOVED(e -> e.getLines().remove(0)),
        COMPOSITE_ID(e -> e.getLines().get(0).setText("edited"));

        private final Consumer<Everything> code;

        Edit(Consumer<Everything> code) {
            this.code = code;
        }
    }

    private static final String ORIGINAL = new Everything().describe();

    private long id;
    private UnitOfWork unit;
    private Everything entity;

    @BeforeEach
    void load() {
        Everything stored = new Everything();
        workscopes.runAndCommit(() -> entityManager.persist(stored));
        id = stored.getId();
        unit = workscopes.open();
        entity = unit.call(() -> entityManager.find(Everything.class, id));
        assertThat(entity instanceof ManagedEntity).isEqualTo(Boolean.getBoolean("enhance"));
    }

    @AfterEach
    void close() {
        unit.discard();
    }

    @ParameterizedTest
    @EnumSource
    void editSurvivesAFailedSave(Edit edit) {
        apply(edit);
        assertThat(unit.hasChanges()).isTrue();
        faults.atCommit(Faults.Kind.SQL_ERROR);
        assertThatThrownBy(unit::save).isInstanceOf(DataAccessException.class);
        assertThat(unit.hasChanges()).isTrue();
        assertSaves(edited(edit));
    }

    @ParameterizedTest
    @EnumSource
    void failedSaveUndoesItsOwnEdit(Edit edit) {
        assertThatThrownBy(() -> unit.save(() -> {
                    apply(edit);
                    entityManager.flush();
                    throw new IllegalArgumentException();
                }))
                .isInstanceOf(IllegalArgumentException.class);
        assertUndoneAndStillEditable(edit);
    }

    @ParameterizedTest
    @EnumSource
    void savepointUndoesAnEditOfWhatWasNotYetLoaded(Edit edit) {
        Savepoint savepoint = unit.savepoint();
        apply(edit);
        savepoint.rollback();
        assertUndoneAndStillEditable(edit);
    }

    @ParameterizedTest
    @EnumSource
    void savepointUndoesAnEditOfWhatWasLoaded(Edit edit) {
        unit.call(entity::describe);
        Savepoint savepoint = unit.savepoint();
        apply(edit);
        savepoint.rollback();
        assertUndoneAndStillEditable(edit);
    }

    @ParameterizedTest
    @EnumSource
    void revertUndoesAnEdit(Edit edit) {
        apply(edit);
        unit.revert();
        assertUndoneAndStillEditable(edit);
    }

    @ParameterizedTest
    @EnumSource
    void refreshShowsAnothersEdit(Edit edit) {
        unit.call(entity::describe);
        try (UnitOfWork other = workscopes.open()) {
            other.run(() -> edit.code.accept(entityManager.find(Everything.class, id)));
            other.complete();
        }
        unit.refresh();
        assertThat(unit.changes()).isEmpty();
        assertSaves(edited(edit));
    }

    @ParameterizedTest
    @EnumSource
    void keepMineMergesAnEditWithTheirs(Edit edit) {
        apply(edit);
        observer.update("update everything set currency = 'USD' where id = ?", id);
        unit.resolve(entity, Resolution.KEEP_MINE);
        assertSaves(edited(edit).replace("EUR", "USD"));
    }

    @Test
    void newEntityWithEveryMappingSurvivesAFailedSave() {
        entity = new Everything();
        unit.run(() -> entityManager.persist(entity));
        // Hibernate itself cannot remove from an id bag that has never been stored.
        for (Edit edit : EnumSet.complementOf(EnumSet.of(Edit.ID_BAG))) {
            apply(edit);
        }
        String expected = entity.describe();
        faults.atCommit(Faults.Kind.SQL_ERROR);
        assertThatThrownBy(unit::save).isInstanceOf(DataAccessException.class);
        assertThat(entity.getId()).isZero();
        unit.save();
        id = entity.getId();
        assertSaves(expected);
        apply(Edit.ONE_TO_MANY_REMOVED);
        assertSaves(entity.describe());
    }

    @Test
    void removalOfAnEntityWithEveryMappingSurvivesAFailedSave() {
        unit.run(() -> entityManager.remove(entity));
        faults.atCommit(Faults.Kind.SQL_ERROR);
        assertThatThrownBy(unit::save).isInstanceOf(DataAccessException.class);
        unit.save();
        assertThat(column("select id from everything where id = " + id)).isEmpty();
        assertThat(column("select text from line where everything_id = " + id)).isEmpty();
    }

    private void apply(Edit edit) {
        unit.run(() -> edit.code.accept(entity));
    }

    private static String edited(Edit edit) {
        Everything plain = new Everything();
        edit.code.accept(plain);
        assertThat(plain.describe()).isNotEqualTo(ORIGINAL);
        return plain.describe();
    }

    private void assertUndoneAndStillEditable(Edit edit) {
        assertThat(unit.changes()).isEmpty();
        assertSaves(ORIGINAL);
        apply(edit);
        assertSaves(edited(edit));
    }

    private void assertSaves(String expected) {
        unit.save();
        assertThat(unit.changes()).isEmpty();
        assertThat(unit.call(entity::describe)).as("in memory").isEqualTo(expected);
        assertThat(workscopes.callAndCommit(
                        () -> entityManager.find(Everything.class, id).describe()))
                .as("stored")
                .isEqualTo(expected);
    }
}
