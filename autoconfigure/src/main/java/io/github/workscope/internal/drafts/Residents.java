package io.github.workscope.internal.drafts;

import io.github.workscope.ScopeEndedException;
import io.github.workscope.internal.beans.Screens;
import io.github.workscope.internal.handles.RootedScreen;
import io.github.workscope.internal.handles.ScreenHandle;
import io.github.workscope.internal.registry.CleanUp;
import io.github.workscope.internal.registry.Frame;
import io.github.workscope.internal.registry.IdleLimit;
import io.github.workscope.internal.registry.ScreenOperation;
import io.github.workscope.internal.spi.DraftException;
import io.github.workscope.internal.spi.Ending;
import io.github.workscope.internal.spi.ScreenControl;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Brings durable screens into this node's memory. Callers of one screen take turns here, so the node never has two copies. */
final class Residents {

    private final Workings workings;
    private final Screens screens;
    private final Map<String, Slot> slots = new ConcurrentHashMap<>();

    Residents(Workings workings, Screens screens) {
        this.workings = workings;
        this.screens = screens;
    }

    /** Opens a screen that has no row yet, and returns its id. */
    String open(String viewModel, OwnerKey owner) {
        RootedScreen<Object> handle = screens.openRooted(
                viewModel, idleLimit(), () -> workings.viewModels().build(viewModel));
        Slot slot = hold(handle.id());
        try {
            settle(slot, handle, new DraftContent(workings, handle), owner, null);
        } finally {
            release(handle.id());
        }
        return handle.id();
    }

    /** Returns the screen if it is in memory. It never waits. */
    @Nullable
    Resident find(String id) {
        Slot slot = slots.get(id);
        return slot == null ? null : slot.resident;
    }

    /** Tells whether a thread of this node is inside a screen, or bringing it in. */
    boolean isBusy(String id) {
        Slot slot = slots.get(id);
        Resident resident = slot == null ? null : slot.resident;
        return (slot != null && slot.turn.isLocked())
                || (resident != null && resident.handle().isBusy());
    }

    /**
     * Waits for a screen, brings it up to date with its row, and enters it.
     *
     * @param ended is told how the draft ended, just before that is thrown
     */
    Entered enter(String id, Class<?> viewModelType, OwnerKey owner, Consumer<Ending> ended) {
        Resident held = find(id);
        if (held != null && held.handle().operation().isHeld()) {
            check(owner.owns(Objects.requireNonNull(slots.get(id)).owner)
                    && viewModelType.isInstance(held.handle().viewModel()));
            return new Entered(held, held.handle().enter());
        }
        Runnable endTurn = takeTurn(id);
        try {
            Slot slot = Objects.requireNonNull(slots.get(id));
            while (true) {
                Resident resident = upToDate(slot, id, viewModelType, owner, ended);
                try {
                    resident.checked();
                    Frame frame = resident.handle().enter();
                    return new Entered(resident, () -> CleanUp.all(frame::close, endTurn));
                } catch (ScopeEndedException e) {
                    // It may have reached its idle limit just now.
                    if (!resident.wasLetGo()) {
                        ended.accept(Objects.requireNonNull(
                                resident.handle().operation().ending()));
                        throw e;
                    }
                }
            }
        } catch (RuntimeException | Error e) {
            endTurn.run();
            throw e;
        }
    }

    /** Ends a draft without reading its content. Returns how it ended, which may have been earlier. */
    Ending end(String id, OwnerKey owner, ScopeEndedException.Reason reason) {
        Runnable endTurn = takeTurn(id);
        try {
            DraftRow row = workings.store().query(table -> {
                DraftRow found = table.read(id, null);
                if (found != null && owner.owns(found.owner()) && found.ended() == null) {
                    table.end(id, reason, null);
                    return table.read(id, null);
                }
                return found;
            });
            if (row == null || !owner.owns(row.owner())) {
                throw DraftException.unknown();
            }
            Optional.ofNullable(find(id)).ifPresent(Resident::letGo);
            return workings.endingOf(row);
        } finally {
            endTurn.run();
        }
    }

    private Resident upToDate(Slot slot, String id, Class<?> viewModelType, OwnerKey owner, Consumer<Ending> ended) {
        Resident known = slot.resident;
        Resident resident =
                known == null || known.wasLetGo() || known.handle().operation().ending() != null ? null : known;
        if (resident != null && resident.version() == 0) {
            check(owner.owns(slot.owner));
            return resident;
        }
        DraftRow row = workings.store().query(table -> {
            DraftRow found = table.read(id, resident == null ? 0 : resident.version());
            if (found != null && found.ended() == null && owner.owns(found.owner())) {
                table.noteUse(id, found, owner);
            }
            return found;
        });
        if (row == null || !owner.owns(row.owner())) {
            throw DraftException.unknown();
        }
        if (resident != null && (row.ended() != null || row.version() != resident.version())) {
            resident.letGo();
        }
        if (row.ended() != null) {
            Ending ending = workings.endingOf(row);
            ended.accept(ending);
            throw new ScopeEndedException(ending.explanation().get(), ending.reason());
        }
        ViewModels viewModels = workings.viewModels();
        if (!viewModels.isViewModel(row.viewModel())) {
            throw new DraftException(
                    DraftException.Kind.UNREADABLE,
                    "A draft cannot be resumed, because its view model no longer exists. The draft stays as it is. Resume it with the version that wrote it, or discard it.",
                    null);
        }
        check(viewModelType.isAssignableFrom(viewModels.typeOf(row.viewModel())));
        slot.owner = owner.key();
        return resident == null || resident.wasLetGo() ? resume(slot, id, row, owner) : resident;
    }

    private Resident resume(Slot slot, String id, DraftRow row, OwnerKey owner) {
        List<DraftContent> content = new ArrayList<>(1);
        RootedScreen<Object> handle = screens.openRooted(row.viewModel(), idleLimit(), () -> {
            ScreenHandle opened = ScreenHandle.of(Objects.requireNonNull(
                    Objects.requireNonNull(workings.registry().current()).screen()));
            opened.identify(id);
            content.add(new DraftContent(workings, opened));
            return content.get(0).read(row);
        });
        Resident resident = settle(slot, handle, content.get(0), owner, row);
        workings.registry().observers().draftResumed(handle.operation());
        return resident;
    }

    private Resident settle(
            Slot slot, RootedScreen<?> handle, DraftContent content, OwnerKey owner, @Nullable DraftRow row) {
        ScreenOperation screen = handle.operation();
        Resident resident = new Resident(workings, handle, content, owner);
        screen.lock();
        try {
            if (row != null) {
                resident.resumedFrom(row);
            }
            screen.keep(resident);
            slot.owner = owner.key();
            slot.resident = resident;
            hold(handle.id());
            screen.afterEnd(() -> {
                slots.computeIfPresent(handle.id(), (id, same) -> {
                    same.resident = same.resident == resident ? null : same.resident;
                    return same;
                });
                release(handle.id());
            });
            return resident;
        } catch (RuntimeException | Error e) {
            screen.end(ScopeEndedException.Reason.DISCARDED);
            throw e;
        } finally {
            screen.unlock();
        }
    }

    /** A screen that is kept for no time leaves as its caller does, unless an asynchronous request has pinned it. */
    private IdleLimit idleLimit() {
        Duration kept = workings.settings().keepInMemory();
        return new IdleLimit(
                kept.isZero() ? Duration.ofMinutes(5) : Collections.max(List.of(kept, Duration.ofSeconds(1))),
                "workscope.drafts.keep-in-memory");
    }

    private Runnable takeTurn(String id) {
        Slot slot = hold(id);
        try {
            if (slot.turn.tryLock(workings.settings().lockTimeout().toNanos(), TimeUnit.NANOSECONDS)) {
                return () -> {
                    slot.turn.unlock();
                    release(id);
                };
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        release(id);
        throw ScreenOperation.busy("A durable screen", workings.settings().lockTimeout());
    }

    private Slot hold(String id) {
        return slots.compute(id, (key, known) -> {
            Slot slot = known == null ? new Slot() : known;
            slot.holders++;
            return slot;
        });
    }

    private void release(String id) {
        slots.computeIfPresent(id, (key, slot) -> --slot.holders == 0 ? null : slot);
    }

    private static void check(boolean isTheirs) {
        if (!isTheirs) {
            throw DraftException.unknown();
        }
    }

    /** A screen that this thread is inside, until it closes its stay. Closing stores the draft, and throws if it cannot. */
    record Entered(Resident resident, ScreenControl.Stay stay) {}

    /** One id's place on this node. It exists while the screen is in memory, or a thread is asking for it. */
    private static final class Slot {
        final ReentrantLock turn = new ReentrantLock(true);
        volatile @Nullable Resident resident;
        volatile String owner = "";
        int holders;
    }
}
