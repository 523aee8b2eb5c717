package io.github.workscope.mappings;

import io.github.workscope.Change;
import io.github.workscope.Drafts;
import io.github.workscope.SaveConflictException;
import io.github.workscope.Screen;
import io.github.workscope.UnitOfWork;
import io.github.workscope.WorkscopeException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.util.ReflectionUtils;

/** Makes each call on a durable screen on another node than the call before. */
final class Travelling implements InvocationHandler {

    private static final String OWNER = "ann";

    private final Store store;
    private final List<Screen<Held>> screens = new ArrayList<>();

    /** The keys of the entities in conflicts, which have left memory by the time that they are resolved. */
    private final Map<Object, String> keys = new IdentityHashMap<>();

    private int turn;
    private boolean inside;

    Travelling(Store store) {
        this.store = store;
        for (Node node : store.nodes()) {
            Drafts drafts = node.workscopes().draftsOf(OWNER);
            screens.add(
                    screens.isEmpty()
                            ? drafts.open(Held.class)
                            : drafts.resume(screens.get(0).id(), Held.class));
        }
    }

    UnitOfWork screen() {
        return (UnitOfWork)
                Proxy.newProxyInstance(UnitOfWork.class.getClassLoader(), new Class<?>[] {UnitOfWork.class}, this);
    }

    Held held() {
        return screens.get(turn).viewModel();
    }

    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments) {
        if (inside || method.getName().equals("discard")) {
            return ReflectionUtils.invokeMethod(method, screens.get(turn), arguments);
        }
        turn = (turn + 1) % screens.size();
        Screen<Held> screen = screens.get(turn);
        inside = true;
        store.use(turn);
        try {
            return screen.call(() -> call(screen, method, arguments));
        } finally {
            store.use(0);
            inside = false;
        }
    }

    private Object call(UnitOfWork screen, Method method, Object[] arguments) {
        if (method.getName().equals("resolve")) {
            arguments[0] = find(screen, keys.get(arguments[0]));
            if (arguments[0] == null) {
                return null;
            }
        }
        try {
            return ReflectionUtils.invokeMethod(method, screen, arguments);
        } catch (SaveConflictException failure) {
            failure.getConflicts().forEach(conflict -> keys.put(conflict.entity(), screen.keyOf(conflict.entity())));
            throw failure;
        }
    }

    private static Object find(UnitOfWork screen, String key) {
        return screen.changes().stream()
                .map(Change::entity)
                .filter(entity -> screen.keyOf(entity).equals(key))
                .findFirst()
                .orElseGet(() -> {
                    try {
                        return screen.entityOf(key, Object.class);
                    } catch (WorkscopeException leftWithItsParent) {
                        return null;
                    }
                });
    }
}
