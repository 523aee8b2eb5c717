package io.github.workscope.internal.hibernate;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.Filter;
import org.hibernate.binder.internal.TenantIdBinder;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.internal.FilterImpl;

/** The filters that a session has enabled at one moment, with their parameters. */
public record Filters(Map<String, Map<String, ?>> parameters) {

    /** Copies a session's filters. */
    public static Filters of(SessionImplementor session) {
        Map<String, Map<String, ?>> parameters = new HashMap<>();
        session.getLoadQueryInfluencers()
                .getEnabledFilters()
                .forEach((name, filter) -> parameters.put(name, new HashMap<>(((FilterImpl) filter).getParameters())));
        return new Filters(parameters);
    }

    /** Copies a session's filters, but for the one that separates tenants. */
    public static Filters ofApplication(SessionImplementor session) {
        Filters all = of(session);
        all.parameters.remove(TenantIdBinder.FILTER_NAME);
        return all;
    }

    /** Turns off every filter of a session but the one that separates tenants. */
    public static void drop(SessionImplementor session) {
        List.copyOf(session.getLoadQueryInfluencers().getEnabledFilterNames()).stream()
                .filter(name -> !name.equals(TenantIdBinder.FILTER_NAME))
                .forEach(session::disableFilter);
    }

    /** Makes these the filters of a session, in place of those that it has. */
    public void replaceThoseOf(SessionImplementor session) {
        drop(session);
        addTo(session);
    }

    /** Enables these filters in a session, beside those that it has. */
    public void addTo(SessionImplementor session) {
        parameters.forEach((name, values) -> {
            Filter filter = session.enableFilter(name);
            values.forEach((parameter, value) -> {
                if (value instanceof Collection<?> many) {
                    filter.setParameterList(parameter, many);
                } else {
                    filter.setParameter(parameter, value);
                }
            });
        });
    }
}
