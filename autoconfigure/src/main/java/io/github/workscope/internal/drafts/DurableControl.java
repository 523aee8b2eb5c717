package io.github.workscope.internal.drafts;

import io.github.workscope.Savepoint;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.Screen;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.internal.spi.ScopeInfo;
import io.github.workscope.internal.spi.ScreenControl;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A durable screen as an adapter manages it, for one caller. What needs the screen in memory is used while inside it. */
final class DurableControl implements ScreenControl {

    private final DurableScreen<?> screen;
    private @Nullable Resident resident;

    DurableControl(DurableScreen<?> screen) {
        this.screen = screen;
    }

    @Override
    public Screen<?> screen() {
        return screen;
    }

    @Override
    public Stay enter() {
        Residents.Entered entered = screen.enter();
        resident = entered.resident();
        return entered.stay();
    }

    @Override
    public ScopeInfo info() {
        return operation();
    }

    @Override
    public @Nullable Ending ending() {
        return resident != null && operation().isHeld() ? operation().ending() : screen.ending();
    }

    @Override
    public Savepoint savepoint() {
        return resident().content().savepoint();
    }

    @Override
    public void refuseSaves(Supplier<@Nullable String> reason) {
        resident().handle().refuseSaves(reason);
    }

    @Override
    public Map<String, String> notes() {
        return resident().handle().notes();
    }

    @Override
    public void store() {
        resident().store();
    }

    @Override
    public boolean canStore() {
        return operation().isOutermostTurn();
    }

    @Override
    public void pin(boolean stays) {
        resident().pin(stays);
    }

    @Override
    public void afterEnd(Runnable action) {
        operation().afterEnd(action);
    }

    @Override
    public void endWhenFree(ScopeEndedException.Reason reason) {
        operation().endWhenFree(reason);
    }

    @Override
    public void evictIf(BooleanSupplier condition) {
        operation().endIfIdle(ScopeEndedException.Reason.EVICTED, condition);
    }

    private ScreenOperation operation() {
        return resident().handle().operation();
    }

    private Resident resident() {
        return Objects.requireNonNull(resident);
    }
}
