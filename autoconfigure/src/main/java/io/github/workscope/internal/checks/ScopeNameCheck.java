package io.github.workscope.internal.checks;

import io.github.workscope.MethodCallScope;
import io.github.workscope.OwnerScope;
import io.github.workscope.ViewModelScope;
import java.util.ArrayList;
import java.util.List;

/** Finds scope names that are nearly ours, and names of ours that something else has registered. */
final class ScopeNameCheck {

    private final Definitions beans;
    private final List<String> ours = new ArrayList<>(List.of(MethodCallScope.NAME, ViewModelScope.NAME));

    ScopeNameCheck(Definitions beans) {
        this.beans = beans;
        ours.addAll(List.of(beans.beanFactory().getBeanNamesForType(OwnerScope.class, true, false)));
    }

    List<Problem> taken() {
        List<Problem> problems = new ArrayList<>();
        for (String scope : ours) {
            Object registered = beans.beanFactory().getRegisteredScope(scope);
            if (registered != null && !beans.isOurScope(scope)) {
                problems.add(new Problem(
                        null,
                        "Scope '" + scope + "' is registered by "
                                + registered.getClass().getName()
                                + ", so its beans would get no session from Workscope.",
                        "Remove that scope, or register it under another name than '" + scope + "'."));
            }
        }
        return problems;
    }

    /** Other unknown scopes are left alone: a request bean is harmless in a context that serves no requests. */
    List<Problem> misspelt() {
        List<Problem> problems = new ArrayList<>();
        for (String name : beans.names(life -> life == Definitions.Life.OTHER)) {
            String scope = beans.scope(name);
            if (beans.beanFactory().getRegisteredScope(scope) == null && !ours.contains(scope)) {
                Spelling.nearest(scope, ours)
                        .ifPresent(meant -> problems.add(new Problem(
                                name,
                                "Bean '" + Definitions.givenName(name) + "' has scope '" + scope
                                        + "', which does not exist, so it could never be created.",
                                "Write @Scope(\"" + meant + "\") on '" + Definitions.givenName(name) + "'.")));
            }
        }
        return problems;
    }
}
