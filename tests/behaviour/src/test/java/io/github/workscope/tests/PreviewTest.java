package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.Resolution;
import io.github.workscope.SaveConflictException;
import io.github.workscope.SavedEvent;
import io.github.workscope.Savepoint;
import io.github.workscope.UnitOfWork;
import io.github.workscope.tests.domain.Account;
import io.github.workscope.tests.domain.Board;
import io.github.workscope.tests.domain.Card;
import io.github.workscope.tests.domain.Contract;
import io.github.workscope.tests.domain.Contracts;
import io.github.workscope.tests.domain.Note;
import io.github.workscope.tests.domain.Voucher;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;

/** A preview reads as if the screen had saved, and leaves no trace. */
@Tag("entity-state")
@ExtendWith(OutputCaptureExtension.class)
class PreviewTest extends EditedScreen {

    @Autowired
    private Contracts contracts;

    @Autowired
    private ApplicationEventPublisher events;

    @Test
    void everyKindOfQuerySeesTheDraftAndNothingIsStored() {
        Card card = unit.call(() -> board.add("c"));

        List<Object> seen = unit.preview(() -> List.of(
                boards.findByName("edited").get(0),
                cards.findByBoard(board).size(),
                cards.nativeTitles(),
                jdbc.queryForObject("select name from board where id = -1", String.class)));

        assertThat(seen).containsExactly(board, 3, List.of("a", "b", "c"), "edited");
        assertThat(card.getId()).isNull();
        assertThat(board.getVersion()).isZero();
        assertThat(boardNames()).containsExactly("one", "two");
        assertThat(Leaks.borrowed(context)).isZero();
        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b", "c");
    }

    @Test
    void whatTheWorkDoesIsUndone() {
        Board other = unit.preview(() -> {
            board.setColour("red");
            notes.saveAndFlush(new Note("from the work"));
            jdbc.update("update board set colour = 'blue' where id = -2");
            return boards.findById(-2L).orElseThrow();
        });

        assertThat(board.getColour()).isNull();
        assertThat(other.getColour()).isNull();
        unit.run(() -> other.setName("attached"));
        unit.save();
        assertThat(noteTexts()).containsExactly("n1", "n2");
        assertThat(column("select name || coalesce(colour, '') from board order by id"))
                .containsExactly("attached", "edited");
    }

    @Test
    void streamIsReadBeforeTheRollback() {
        unit.run(() -> board.add("c"));

        assertThat(unit.preview(cards::streamByOrderByTitle).map(Card::getTitle))
                .containsExactly("a", "b", "c");
    }

    @Test
    void fiftyPreviewsAndASaveHaveTheEffectsOfOneSave() {
        List<SavedEvent> saved = new ArrayList<>();
        journal.onSaved(saved::add);
        Voucher voucher = new Voucher(77, "first");
        unit.run(() -> {
            board.add("c");
            contracts.save(new Contract("terms"));
            accounts.findById(1L).orElseThrow().add(5);
            services.readWrite(() -> events.publishEvent("waiting"));
            entityManager.persist(voucher);
            voucher.setCode("second");
        });

        for (int i = 0; i < 50; i++) {
            unit.preview(() -> {
                events.publishEvent("from a preview");
                events.publishEvent(new StringBuilder("a preview"));
                return contracts.count();
            });
        }
        assertThat(journal.entries()).isEmpty();
        assertThat(saved).isEmpty();
        assertThat(voucher).extracting("label").isEqualTo("for first");
        unit.save();

        assertThat(journal.entries()).containsExactly("waiting", new Account.Booked(1, 5));
        assertThat(saved).hasSize(1);
        assertThat(cardTitles()).containsExactly("a", "b", "c");
        assertThat(column("select version from board where id = -1")).containsExactly("1");
        assertThat(column("select terms from contract_aud")).containsExactly("terms");
        assertThat(column("delete from voucher where id = 77 returning label")).containsExactly("for second");
    }

    @Test
    void secondLevelAndQueryCachesNeverHoldTheDraft() {
        Long id = workscopes
                .callAndCommit(() -> contracts.save(new Contract("stored")))
                .getId();
        Supplier<String> cachedQuery = () -> entityManager
                .createQuery("select terms from Contract", String.class)
                .setHint("org.hibernate.cacheable", true)
                .getSingleResult();
        unit.run(() -> contracts.findById(id).orElseThrow().setTerms("draft"));

        assertThat(unit.preview(cachedQuery)).isEqualTo("draft");

        assertThat(workscopes.callAndCommit(cachedQuery)).isEqualTo("stored");
        assertThat(workscopes.callAndCommit(
                        () -> contracts.findById(id).orElseThrow().getTerms()))
                .isEqualTo("stored");
    }

    @Test
    void savepointOutlivesAPreview() {
        Savepoint savepoint = unit.savepoint();
        unit.run(() -> board.add("cancelled"));
        unit.validate();

        savepoint.rollback();
        unit.save();

        assertThat(cardTitles()).containsExactly("a", "b");
        assertThat(boardNames()).containsExactly("edited", "two");
    }

    @Test
    void serviceThatFailsAfterAPreviewIsUndone() {
        fails(() -> services.readWrite(() -> {
            board.add("half done");
            unit.validate();
            throw new IllegalArgumentException();
        }));

        unit.save();
        assertThat(cardTitles()).containsExactly("a", "b");
    }

    @Test
    void validateAndPreviewThrowWhatTheSaveThrows() {
        Note note = note(unit, -2);
        Map<Class<?>, Runnable> faults = Map.of(
                jakarta.validation.ConstraintViolationException.class, () -> board.setName(" "),
                DataIntegrityViolationException.class, () -> board.setName("two"),
                DataAccessException.class, () -> note.setCode("taken"));

        faults.forEach((type, fault) -> {
            Savepoint before = unit.savepoint();
            unit.run(fault);
            Throwable ofSave = catchThrowable(unit::save);
            assertThat(ofSave).isInstanceOf(type);
            assertThat(catchThrowable(unit::validate).getClass()).isEqualTo(ofSave.getClass());
            assertThatThrownBy(() -> unit.preview(boards::count)).hasSameClassAs(ofSave);
            before.rollback();
        });

        unit.validate();
        assertThat(boardNames()).containsExactly("one", "two");
    }

    @Test
    void validateFindsAConflictThatCanThenBeResolved() {
        observer.update("update board set name = 'theirs', version = 1 where id = -1");

        assertThatThrownBy(unit::validate).isInstanceOf(SaveConflictException.class);
        unit.resolve(board, Resolution.KEEP_MINE);
        unit.save();

        assertThat(boardNames()).containsExactly("edited", "two");
    }

    @Test
    void saveInsideAPreviewIsRefused() {
        assertThatThrownBy(() -> unit.preview(() -> {
                    unit.complete();
                    return null;
                }))
                .hasMessageContaining("cannot save inside a preview");

        assertThat(unit.isOpen()).isTrue();
        assertThat(board.getName()).isEqualTo("edited");
    }

    @Test
    void previewInsideASaveReadsAndStoresNothingOfItsOwn() {
        unit.save(() -> assertThat(unit.preview(() -> {
                    jdbc.update("delete from account");
                    events.publishEvent("from a preview");
                    return jdbc.queryForObject("select name from board where id = -1", String.class);
                }))
                .isEqualTo("edited"));

        assertThat(balances()).hasSize(2);
        assertThat(journal.entries()).isEmpty();
        assertThatThrownBy(() -> unit.save(() -> unit.preview(() -> notes.save(new Note("no")))))
                .hasMessageContaining("Only read there");
        assertThat(noteTexts()).containsExactly("n1", "n2");
    }

    @Test
    void settingOfAServiceHoldsInItsPreviewAndAfterIt() {
        Supplier<String> look = () -> jdbc.queryForObject("select current_setting('app.who', true)", String.class);

        unit.run(() -> services.readWrite(() -> {
            jdbc.execute("set local app.who = 'clerk'");
            assertThat(unit.preview(look)).isEqualTo("clerk");
            assertThat(look.get()).isEqualTo("clerk");
        }));

        assertThat(Leaks.borrowed(context)).isZero();
    }

    @Test
    void previewWhileAStreamIsOpenIsRefusedAndLeavesItOpen() {
        unit.run(() -> {
            try (Stream<Card> all = cards.streamByOrderByTitle()) {
                assertThat(all.peek(card -> assertThatThrownBy(unit::validate)
                                .hasMessageContaining("while a result is still being read")))
                        .hasSize(2);
            }
        });
    }

    @Test
    void collectionThatAPreviewLoadsFollowsTheChildrensOwnSide() {
        Board other = board(unit, -2);
        unit.run(() -> {
            cards.save(new Card(board, "c"));
            cards.deleteById(-2L);
            cards.findById(-1L).orElseThrow().setBoard(other);
        });

        unit.preview(() -> boards.findWithCards(-1));

        assertThat(board.getCards()).extracting(Card::getTitle).containsExactly("c");
        unit.save();
        assertThat(column("select title || board_id from card order by 1")).containsExactly("b-2", "c-1");
    }

    @Test
    void queryThatMissesUnsavedChangesWarnsOnceForItsOrigin(CapturedOutput output) {
        record Hibernate() {}
        record Jdbc() {}
        Map<Object, Runnable> queries = Map.of(
                new Hibernate(),
                () -> boards.findByName("edited"),
                new Jdbc(),
                () -> jdbc.queryForList("select name from board"));

        queries.forEach((owner, query) -> {
            String warning = owner.getClass().getSimpleName()
                    + "' ran a query on [board], which did not see its unsaved changes";
            try (UnitOfWork own = workscopes.ownedBy(owner)) {
                own.run(query);
                board(own, -1).setName("edited");
                own.run(notes::findAll);
                own.run(() -> boards.findStoredByName("edited"));
                assertThat(output).doesNotContain(warning);

                own.run(query);
                own.run(query);
                assertThat(output.getAll())
                        .containsOnlyOnce(warning)
                        .contains("preview(", "workscope.viewmodel.queries=pending");
                own.discard();
            }
        });
    }
}
