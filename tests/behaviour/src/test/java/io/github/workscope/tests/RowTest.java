package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.github.workscope.internal.registry.Observers;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScopeObserver;
import io.github.workscope.tests.domain.Voucher;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.hibernate.Session;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

/** Single rows with callbacks, natural ids and a second table, and bulk statements behind the session's back. */
@Tag("entity-state")
class RowTest extends EditedScreen {

    @BeforeEach
    void storeVouchers() {
        observer.execute(
                "delete from voucher_terms; delete from voucher; insert into voucher (id, code) values (1, 'x'), (2, 'y')");
    }

    @Test
    void editBetweenPersistAndSaveReachesTheUpdateCallback() {
        Voucher voucher = new Voucher(3, "first");
        unit.run(() -> entityManager.persist(voucher));
        voucher.setCode("second");
        unit.save();
        assertThat(column("select label from voucher where id = 3")).containsExactly("for second");
    }

    @Test
    void rowWithNothingInItsSecondTableIsLockedAndSaved() {
        unit.call(() -> entityManager.find(Voucher.class, 1L)).setCode("edited");
        AtomicReference<Throwable> attempt = new AtomicReference<>();
        ScopeObserver beforeTheUpdate = new ScopeObserver() {
            @Override
            public void statement(ScopeInfo operation, String sql) {
                if (sql.startsWith("update voucher")) {
                    attempt.set(catchThrowable(
                            () -> observer.execute("select 1 from voucher where id = 1 for update nowait")));
                }
            }
        };
        Observers observers = context.getBean(ScopeRegistry.class).observers();
        observers.add(beforeTheUpdate);
        try {
            unit.save();
        } finally {
            observers.remove(beforeTheUpdate);
        }
        assertThat(attempt.get()).hasMessageContaining("could not obtain lock");
        assertThat(column("select code from voucher where id = 1")).containsExactly("edited");
    }

    @Test
    void naturalIdsFollowARefresh() {
        Function<String, Voucher> byCode = code -> unit.call(() -> entityManager
                .unwrap(Session.class)
                .bySimpleNaturalId(Voucher.class)
                .load(code));
        byCode.apply("x");
        Voucher second = byCode.apply("y");
        observer.execute("update voucher set code = 'w' where id = 1; update voucher set code = 'x' where id = 2");
        unit.refresh();
        assertThat(byCode.apply("x")).isSameAs(second);
    }

    @Test
    void bulkUpdateIsNotOverwrittenByALaterEdit() {
        for (Function<String, jakarta.persistence.Query> query : List.<Function<String, jakarta.persistence.Query>>of(
                entityManager::createQuery, entityManager::createNativeQuery)) {
            String colour = "bulk" + board.getVersion();
            unit.save(() -> query.apply("update Board set colour = ?1")
                    .setParameter(1, colour)
                    .executeUpdate());
            board.setName(colour);
            unit.save();
            assertThat(column("select colour from board where id = -1")).containsExactly(colour);
        }
    }

    @Test
    void rowThatABulkDeleteRemovedCanBeAddedAgain() {
        unit.run(() -> entityManager.find(Voucher.class, 1L));
        unit.save(() -> entityManager.createQuery("delete from Voucher").executeUpdate());
        unit.run(() -> entityManager.merge(new Voucher(1, "x")));
        unit.save();
        assertThat(column("select code from voucher")).containsExactly("x");

        unit.save(() -> {
            entityManager.createQuery("delete from Voucher").executeUpdate();
            entityManager.merge(new Voucher(1, "x"));
        });
        assertThat(column("select code from voucher")).containsExactly("x");
    }

    @Test
    void bulkUpdateOfAFailedSaveLeavesNoTraceInTheEntities() {
        faults.atCommit(Faults.Kind.SQL_ERROR);
        assertThatThrownBy(() -> unit.save(() -> entityManager
                        .createQuery("update Board set colour = 'bulk'")
                        .executeUpdate()))
                .isInstanceOf(DataAccessException.class);
        assertThat(board.getColour()).isNull();
        unit.save();
        assertThat(column("select concat(name, colour) from board where id = -1"))
                .containsExactly("edited");
    }
}
