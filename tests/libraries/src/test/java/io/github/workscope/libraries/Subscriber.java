package io.github.workscope.libraries;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.modulith.events.ApplicationModuleListener;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;

/** Listeners whose events Spring Modulith records before it delivers them. */
@Component
class Subscriber {

    record Renamed(String book) {}

    record Undeliverable(String book) {}

    record Announced(String book) {}

    private final List<Object> received = new CopyOnWriteArrayList<>();

    @TransactionalEventListener
    @Transactional(propagation = Propagation.REQUIRES_NEW)
    public void on(Renamed event) {
        received.add(event);
    }

    @TransactionalEventListener
    public void on(Undeliverable event) {
        throw new WithAScreen.Failure();
    }

    @ApplicationModuleListener
    public void on(Announced event) {
        received.add(event);
    }

    public long deliveriesOf(Object event) {
        return received.stream().filter(event::equals).count();
    }
}
