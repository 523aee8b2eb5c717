package io.github.workscope.internal.registry;

import io.github.workscope.UnitOfWork;
import io.github.workscope.internal.spi.ScreenHost;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Asks each host in turn. Most applications have none. */
public final class Hosts implements ScreenHost {

    private final List<ScreenHost> hosts = new CopyOnWriteArrayList<>();

    Hosts() {}

    /** Starts asking a host. */
    public void add(ScreenHost host) {
        hosts.add(host);
    }

    @Override
    public @Nullable UnitOfWork screenFor(String viewModelName) {
        for (ScreenHost host : hosts) {
            UnitOfWork screen = host.screenFor(viewModelName);
            if (screen != null) {
                return screen;
            }
        }
        return null;
    }

    @Override
    public boolean binds(Object dependency) {
        return !hosts.isEmpty() && hosts.stream().anyMatch(host -> host.binds(dependency));
    }
}
