package io.github.workscope.internal.drafts;

import io.github.workscope.Draft;
import io.github.workscope.Drafts;
import io.github.workscope.Screen;
import io.github.workscope.internal.beans.Screens;
import io.github.workscope.internal.handles.RootedScreen;
import io.github.workscope.internal.registry.ScopeRegistry;
import io.github.workscope.internal.spi.DraftException;
import io.github.workscope.internal.spi.OwnedScreens;
import io.github.workscope.internal.spi.ScreenControl;
import io.github.workscope.internal.spi.Visitor;
import io.github.workscope.internal.transaction.Databases;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;

/** Knows whose each screen is, whether it lives in memory or in the table. It loads nothing for durable screens if there are none. */
public final class Directory implements OwnedScreens {

    private final ScopeRegistry registry;
    private final Databases databases;
    private final Screens screens;
    private final Supplier<Optional<DurableDrafts>> durable;
    private final Map<String, Listed> byId = new ConcurrentHashMap<>();
    private final Map<String, Set<Listed>> byOwner = new ConcurrentHashMap<>();

    /** Creates the bean. */
    public Directory(
            ScopeRegistry registry, Databases databases, Screens screens, Supplier<Optional<DurableDrafts>> durable) {
        this.registry = registry;
        this.databases = databases;
        this.screens = screens;
        this.durable = SingletonSupplier.of(durable);
    }

    @Override
    public boolean hasDurable() {
        return durable.get().isPresent();
    }

    @Override
    public boolean isDurable(Class<?> viewModelType) {
        return hasDurable() && screens.isDurable(screens.rootName(viewModelType));
    }

    @Override
    public boolean isDurableId(String id) {
        return hasDurable() && DurableDrafts.isId(id) && !byId.containsKey(id);
    }

    @Override
    public Drafts draftsOf(Visitor owner) {
        return new OwnersDrafts(owner);
    }

    @Override
    public ScreenControl openDurable(Class<?> viewModelType, Visitor owner) {
        return new DurableControl(stored().open(screens.rootName(viewModelType), viewModelType, owner));
    }

    @Override
    public ScreenControl findDurable(String id, Class<?> viewModelType, Visitor owner) {
        return new DurableControl(stored().find(id, viewModelType, owner));
    }

    @Override
    public void own(ScreenControl screen, String id, Visitor owner) {
        RootedScreen<?> handle = (RootedScreen<?>) screen.screen();
        handle.identify(id);
        list(handle, owner);
    }

    @Override
    public long count(Crowd crowd, Visitor owner) {
        return hasDurable() ? stored().count(crowd, owner) : 0;
    }

    @Override
    public boolean isAsOpened(String id) {
        Listed listed = byId.get(id);
        return listed != null && listed.isAsOpened();
    }

    @Override
    public boolean evictOne(Crowd crowd, Visitor owner, Duration leastAge) {
        return hasDurable() && stored().evictOne(crowd, owner, leastAge);
    }

    private DurableDrafts stored() {
        return durable.get().orElseThrow();
    }

    /** Call it from inside the screen. */
    private void list(RootedScreen<?> handle, Visitor owner) {
        String id = handle.id();
        Listed listed = byId.computeIfAbsent(id, key -> {
            Listed added = new Listed(handle, registry::instant);
            handle.operation().keep(added);
            handle.operation().afterEnd(() -> {
                byId.remove(id);
                unlist(added);
            });
            return added;
        });
        unlist(listed);
        listed.setOwner(OwnerKey.of(owner, databases).key());
        byOwner.compute(listed.owner(), (key, known) -> {
            Set<Listed> all = known == null ? ConcurrentHashMap.newKeySet(2) : known;
            all.add(listed);
            return all;
        });
    }

    private void unlist(Listed listed) {
        byOwner.computeIfPresent(listed.owner(), (key, all) -> all.remove(listed) && all.isEmpty() ? null : all);
    }

    private final class OwnersDrafts implements Drafts {

        private final Visitor owner;

        OwnersDrafts(Visitor owner) {
            this.owner = owner;
        }

        @Override
        public List<Draft> list() {
            OwnerKey key = OwnerKey.of(owner, databases);
            Stream<Draft> inMemory = Stream.of(key.key(), key.former())
                    .filter(Objects::nonNull)
                    .flatMap(known -> byOwner.getOrDefault(known, Set.of()).stream())
                    .filter(listed -> listed.handle().isOpen())
                    .map(Listed::draft);
            return Stream.concat(inMemory, hasDurable() ? stored().list(owner).stream() : Stream.empty())
                    .sorted(Comparator.comparing(Draft::lastEdit).reversed())
                    .toList();
        }

        @Override
        public <T> Screen<T> open(Class<T> viewModelType) {
            if (isDurable(viewModelType)) {
                return used(stored().open(screens.rootName(viewModelType), viewModelType, owner));
            }
            RootedScreen<T> screen = (RootedScreen<T>) screens.open(viewModelType);
            screen.run(() -> Directory.this.list(screen, owner));
            return screen;
        }

        @Override
        @SuppressWarnings("unchecked")
        public <T> Screen<T> resume(String id, Class<T> viewModelType) {
            if (isDurableId(id)) {
                return used(stored().find(id, viewModelType, owner));
            }
            RootedScreen<?> screen = inMemory(id);
            if (!viewModelType.isInstance(screen.viewModel())) {
                throw DraftException.unknown();
            }
            return (Screen<T>) screen;
        }

        @Override
        public void discard(String id) {
            if (isDurableId(id)) {
                stored().discard(id, owner);
            } else {
                inMemory(id).discard();
            }
        }

        private <T> Screen<T> used(DurableScreen<T> screen) {
            screen.enter().stay().close();
            return screen;
        }

        private RootedScreen<?> inMemory(String id) {
            Listed listed = byId.get(id);
            if (listed == null || !OwnerKey.of(owner, databases).owns(listed.owner())) {
                throw DraftException.unknown();
            }
            return listed.handle();
        }
    }
}
