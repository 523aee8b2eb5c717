package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.workscope.internal.registry.Observers;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScopeObserver;
import io.github.workscope.tests.domain.Everything;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Code that the library calls back can fail at any point. The thread, the lock and the data come out of it whole. */
@ExtendWith(OutputCaptureExtension.class)
class CallbackFaultTest extends EditedScreen {

    @Test
    void savedEventListenerThatThrowsLeavesTheSaveSaved(CapturedOutput output) {
        journal.onSaved(event -> {
            throw new IllegalArgumentException();
        });
        unit.save();
        assertThat(boardNames()).contains("edited");
        assertThat(unit.isBusy()).isFalse();
        assertThat(output).contains("What the screen saved stays saved");
    }

    @Test
    void callbackThatFailsToSuspendOrCompleteStillHearsOfTheCommit() {
        unit.run(() -> TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void suspend() {
                throw new IllegalArgumentException();
            }

            @Override
            public void beforeCompletion() {
                throw new IllegalArgumentException();
            }

            @Override
            public void afterCommit() {
                journal.add("committed");
            }
        }));
        assertThat(TransactionSynchronizationManager.isSynchronizationActive()).isFalse();
        unit.save();
        assertThat(journal.entries()).containsExactly("committed");
        assertThat(boardNames()).contains("edited");
    }

    @Test
    void observerThatThrowsStopsNothing() {
        Observers observers = context.getBean(ScopeRegistry.class).observers();
        ScopeObserver failing = new ScopeObserver() {
            @Override
            public void leaving(ScopeInfo operation) {
                throw new IllegalArgumentException();
            }
        };
        observers.add(failing);
        try {
            unit.complete();
        } finally {
            observers.remove(failing);
        }
        assertThat(boardNames()).contains("edited");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void screenThatCouldNotBeRestoredSavesNothingUntilItIsReverted(boolean inASave) {
        Everything made = new Everything();
        List<String> bag = new ArrayList<>(List.of("a"));
        made.setBag(Collections.unmodifiableList(bag));
        unit.run(() -> entityManager.persist(made));
        Runnable halfDone = () -> {
            bag.add("half done");
            throw new IllegalArgumentException();
        };
        Consumer<Runnable> transaction = inASave ? unit::save : services::readWrite;
        assertThatThrownBy(() -> unit.run(() -> transaction.accept(halfDone))).isInstanceOf(RuntimeException.class);
        assertThatThrownBy(unit::save).hasMessageContaining("could not put its entities back");
        unit.revert();
        board.setColour("after");
        unit.save();
        assertThat(column("select name || colour from board where id = -1")).containsExactly("oneafter");
    }
}
