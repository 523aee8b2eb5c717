package io.github.workscope.internal.checks;

import io.github.workscope.internal.checks.Definitions.Life;
import io.github.workscope.internal.checks.Dependencies.Link;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds beans that live outside screens and would be given something that lives in one. */
final class CaptiveCheck {

    private final Definitions beans;
    private final Dependencies dependencies;
    private final Set<String> exempt;

    CaptiveCheck(Definitions beans, Set<String> exempt) {
        this.beans = beans;
        this.dependencies = new Dependencies(beans);
        this.exempt = exempt;
    }

    List<Problem> problems() {
        List<Problem> problems = new ArrayList<>();
        for (String holder : beans.names(life -> life == Life.SINGLETON || life == Life.CALL)) {
            List<List<Link>> chains = new ArrayList<>();
            follow(holder, List.of(), new HashSet<>(), chains);
            if (!chains.isEmpty() && !servesOnlyScreens(holder, new HashSet<>())) {
                chains.forEach(chain -> problems.add(problem(holder, chain)));
            }
        }
        return problems;
    }

    private void follow(String holder, List<Link> before, Set<String> visited, List<List<Link>> chains) {
        if (exempt.contains(holder) || !visited.add(holder)) {
            return;
        }
        for (Link link : dependencies.of(holder)) {
            List<Link> chain = Stream.concat(before.stream(), Stream.of(link)).toList();
            String bean = link.bean();
            if (bean == null || beans.life(bean) == Life.VIEW_MODEL) {
                chains.add(chain);
            } else if (beans.life(bean) == Life.PROTOTYPE) {
                follow(bean, chain, visited, chains);
            } else if (beans.life(bean) == Life.OWNED
                    && beans.life(chain.get(0).holder()) == Life.SINGLETON
                    && chain.stream().noneMatch(Link::lazy)) {
                // A lazy proxy and each new call ask for the current owner's bean again, which is right.
                chains.add(chain);
            }
        }
    }

    /** A call made from a view model is inside its screen, and gets that screen's beans. */
    private boolean servesOnlyScreens(String bean, Set<String> visited) {
        Life life = beans.life(bean);
        if (life != Life.CALL && life != Life.PROTOTYPE) {
            return life.isInScreen();
        }
        if (!visited.add(bean)) {
            return true;
        }
        List<String> holders = beans.names().stream()
                .filter(holder -> dependencies.of(holder).stream().anyMatch(link -> bean.equals(link.bean())))
                .toList();
        return !holders.isEmpty() && holders.stream().allMatch(holder -> servesOnlyScreens(holder, visited));
    }

    private Problem problem(String holder, List<Link> chain) {
        String held = chain.get(chain.size() - 1).bean();
        String what = held == null ? " holds a UnitOfWork. " : " holds '" + held + "', which belongs to a screen. ";
        StringBuilder description = new StringBuilder(beans.describe(holder) + what + harm(holder, chain));
        for (Link link : chain) {
            String bean = link.bean();
            description.append("\n  '" + link.holder() + "' gets "
                    + (bean == null ? "the UnitOfWork" : "'" + bean + "' (" + beans.scope(bean) + ")") + " through "
                    + link.place());
        }
        return new Problem(holder, description.toString(), fix(holder, held));
    }

    private String harm(String holder, List<Link> chain) {
        if (chain.get(chain.size() - 1).bean() == null) {
            return "There is none outside a screen.";
        }
        if (beans.life(holder) == Life.CALL) {
            return "Each call from outside a screen would open one that nothing saves or ends.";
        }
        return chain.stream().anyMatch(Link::lazy)
                ? "With @Lazy, each use would open a new screen that nothing saves or ends."
                : "All its callers would share one screen, and each other's unsaved changes.";
    }

    private String fix(String holder, @Nullable String held) {
        if (held != null && beans.life(held) == Life.OWNED) {
            return "Give '" + held + "' proxyMode = TARGET_CLASS, or have '" + holder
                    + "' ask an ObjectProvider for it each time.";
        }
        return "Have '" + holder + "' inject Workscopes and call "
                + (held == null ? "open()" : "open(" + beans.type(held).getSimpleName() + ".class)")
                + " for each use, or give '" + holder + "' @Scope(\"viewmodel\").";
    }
}
