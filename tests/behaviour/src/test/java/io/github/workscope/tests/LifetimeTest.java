package io.github.workscope.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.github.workscope.OwnerScope;
import io.github.workscope.ScopeEndedException;
import io.github.workscope.ScopeEndedException.Reason;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.UnitOwner;
import io.github.workscope.Workscopes;
import io.github.workscope.autoconfigure.WorkscopeAutoConfiguration;
import io.github.workscope.internal.registry.ScopeRegistry;
import jakarta.annotation.PreDestroy;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;

/** One test for each row of the table in the page on lifetimes that needs no server. There is no JPA here. */
class LifetimeTest {

    /** A bean that knows which one it is, and whether it has been destroyed. */
    static class Thing {
        private final UUID identity = UUID.randomUUID();
        private final AtomicInteger destroyed = new AtomicInteger();

        public UUID identity() {
            return identity;
        }

        public AtomicInteger destroyed() {
            return destroyed;
        }

        @PreDestroy
        void destroy() {
            destroyed.incrementAndGet();
        }
    }

    static class Fresh extends Thing {}

    static class Single extends Thing {}

    static class PerUnit extends Thing {}

    static class PerThread extends Thing {}

    static class PerOrder extends Thing {}

    static class External extends Thing {}

    static class Holder {
        private final PerUnit shared;
        private final Fresh own;

        Holder(PerUnit shared, Fresh own) {
            this.shared = shared;
            this.own = own;
        }

        public PerUnit shared() {
            return shared;
        }

        public Fresh own() {
            return own;
        }
    }

    static class Root {
        @Autowired
        private Holder left;

        @Autowired
        private Holder right;

        public List<Holder> holders() {
            return List.of(left, right);
        }
    }

    static class CurrentOrder extends AtomicReference<Object> {}

    @Configuration(proxyBeanMethods = false)
    static class Beans {
        @Bean
        @Scope("prototype")
        Fresh fresh() {
            return new Fresh();
        }

        @Bean
        Single single() {
            return new Single();
        }

        @Bean
        @Scope("viewmodel")
        PerUnit perUnit() {
            return new PerUnit();
        }

        @Bean
        @Scope("prototype")
        Holder holder(PerUnit shared, Fresh own) {
            return new Holder(shared, own);
        }

        @Bean
        @Scope("viewmodel")
        Root root() {
            return new Root();
        }

        @Bean
        CurrentOrder currentOrder() {
            return new CurrentOrder();
        }

        @Bean
        OwnerScope order(CurrentOrder current) {
            return new OwnerScope(current::get);
        }

        @Bean
        @Scope(value = "order", proxyMode = ScopedProxyMode.TARGET_CLASS)
        PerOrder perOrder() {
            return new PerOrder();
        }

        @Bean
        OwnerScope thread() {
            return new OwnerScope(Thread::currentThread);
        }

        @Bean
        @Scope("thread")
        PerThread perThread() {
            return new PerThread();
        }
    }

    private final ConfigurableApplicationContext context =
            new SpringApplicationBuilder(Beans.class, WorkscopeAutoConfiguration.class).run();
    private final Workscopes workscopes = context.getBean(Workscopes.class);

    @AfterEach
    void close() {
        try (context) {
            Leaks.assertNone(context);
        }
    }

    @Test
    void transientIsNewEachTimeAndPerResolveIsSharedByOneTree() {
        try (Screen<Root> first = workscopes.open(Root.class);
                Screen<Root> second = workscopes.open(Root.class)) {
            List<Holder> holders = first.viewModel().holders();
            assertThat(holders.get(0).own()).isNotSameAs(holders.get(1).own());
            assertThat(holders.get(0).shared())
                    .isSameAs(holders.get(1).shared())
                    .isNotSameAs(second.getBean(PerUnit.class));
        }
    }

    @Test
    void singletonIsSharedAndOutlivesEveryUnit() {
        Single single = context.getBean(Single.class);
        try (UnitOfWork unit = workscopes.open()) {
            assertThat(unit.getBean(Single.class).identity()).isEqualTo(single.identity());
        }
        assertThat(single.destroyed()).hasValue(0);
    }

    @Test
    void activationBlockKeepsOnePrototypeAndDestroysWhatItMade() {
        List<AtomicInteger> destroyed;
        try (UnitOfWork block = workscopes.open()) {
            Holder holder = block.getBean(Holder.class);
            assertThat(block.getBean(Holder.class)).isSameAs(holder);
            destroyed = List.of(
                    holder.own().destroyed(),
                    holder.shared().destroyed(),
                    block.getBean(Fresh.class).destroyed());
            assertThat(destroyed).allMatch(count -> count.get() == 0);
        }
        assertThat(destroyed).allMatch(count -> count.get() == 1);
    }

    @Test
    void nestedUnitHasItsOwnBeansAndEndsAlone() {
        try (UnitOfWork parent = workscopes.open()) {
            PerUnit parents = parent.getBean(PerUnit.class);
            AtomicInteger childs = parent.call(() -> {
                try (UnitOfWork child = workscopes.open()) {
                    assertThat(child.getBean(PerUnit.class).identity()).isNotEqualTo(parents.identity());
                    return child.getBean(PerUnit.class).destroyed();
                }
            });
            assertThat(childs).hasValue(1);
            assertThat(parents.destroyed()).hasValue(0);
        }
    }

    @Test
    void externallyControlledObjectIsNeverDestroyed() {
        External external = new External();
        context.getBeanFactory().registerSingleton("external", external);
        try (UnitOfWork unit = workscopes.open()) {
            assertThat(unit.getBean(External.class).identity()).isEqualTo(external.identity());
        }
        assertThat(external.destroyed()).hasValue(0);
    }

    @Test
    void perThreadBeanEndsAfterItsThread() throws Exception {
        FutureTask<AtomicInteger> work = new FutureTask<>(() -> {
            assertThat(context.getBean(PerThread.class)).isSameAs(context.getBean(PerThread.class));
            return context.getBean(PerThread.class).destroyed();
        });
        new Thread(work).start();
        AtomicInteger theirs = work.get();
        try (UnitOfWork mine = workscopes.ownedBy(Thread.currentThread())) {
            assertThat(context.getBean(PerThread.class).destroyed()).isNotSameAs(theirs);
        }
        awaitCollection(theirs);
    }

    @Test
    void customScopeFollowsItsCallback() {
        PerOrder proxy = context.getBean(PerOrder.class);
        assertThatThrownBy(proxy::identity).hasMessageContaining("has no owner at the moment");
        Object first = new String("equal");
        Object second = new String("equal");
        try (UnitOfWork firsts = workscopes.ownedBy(first);
                UnitOfWork seconds = workscopes.ownedBy(second)) {
            context.getBean(CurrentOrder.class).set(first);
            UUID identity = proxy.identity();
            context.getBean(CurrentOrder.class).set(second);
            assertThat(proxy.identity()).isNotEqualTo(identity);
            context.getBean(CurrentOrder.class).set(first);
            assertThat(proxy.identity()).isEqualTo(identity);
            assertThat(workscopes.ownedBy(first)).isSameAs(firsts);
            Reference.reachabilityFence(second);
        }
        assertThatThrownBy(proxy::identity).isInstanceOf(ScopeEndedException.class);
    }

    @Test
    void unitEndsAfterItsOwnerIsCollected() {
        Object owner = new Object();
        UnitOfWork unit = workscopes.ownedBy(owner);
        AtomicInteger destroyed = unit.getBean(PerUnit.class).destroyed();
        Reference.reachabilityFence(owner);
        owner = null;
        awaitCollection(destroyed);
        assertEnded(unit, Reason.OWNER_ENDED);
    }

    @Test
    void unitEndsWhenItsOwnerSaysSoButNotWhileInUse() {
        List<Runnable> callbacks = new ArrayList<>();
        UnitOwner owner = callbacks::add;
        UnitOfWork unit = workscopes.ownedBy(owner);
        AtomicInteger destroyed = unit.getBean(PerUnit.class).destroyed();
        unit.run(() -> {
            CompletableFuture.runAsync(callbacks.get(0)).join();
            assertThat(unit.getBean(PerUnit.class).destroyed()).hasValue(0);
        });
        assertThat(destroyed).hasValue(1);
        assertEnded(workscopes.ownedBy(owner), Reason.OWNER_ENDED);
    }

    @Test
    void idleUnitExpiresThoughNoOneAsksForIt() {
        try (ConfigurableApplicationContext impatient = new SpringApplicationBuilder(WorkscopeAutoConfiguration.class)
                .run("--workscope.viewmodel.idle-timeout=1ms")) {
            UnitOfWork unit = impatient.getBean(Workscopes.class).open();
            await().atMost(Duration.ofSeconds(30))
                    .until(impatient.getBean(ScopeRegistry.class).operations()::isEmpty);
            assertEnded(unit, Reason.EXPIRED);
        }
    }

    @Test
    void shutdownEndsEveryUnit() {
        UnitOfWork unit = workscopes.open();
        context.stop();
        assertEnded(unit, Reason.SHUTDOWN);
        assertThatThrownBy(workscopes::open).isInstanceOf(ScopeEndedException.class);
        context.start();
        workscopes.open().complete();
    }

    private void awaitCollection(AtomicInteger destroyed) {
        await().atMost(Duration.ofSeconds(30)).until(() -> {
            System.gc();
            return destroyed.get() == 1
                    && context.getBean(ScopeRegistry.class).operations().isEmpty();
        });
    }

    private static void assertEnded(UnitOfWork unit, Reason reason) {
        assertThatThrownBy(unit::save)
                .isInstanceOfSatisfying(
                        ScopeEndedException.class,
                        e -> assertThat(e.getReason()).isEqualTo(reason));
    }
}
