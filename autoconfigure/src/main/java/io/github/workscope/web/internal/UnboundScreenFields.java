package io.github.workscope.web.internal;

import io.github.workscope.WorkscopeException;
import io.github.workscope.web.internal.servlet.Fields;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.beans.PropertyDescriptor;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;
import org.springframework.web.bind.WebDataBinder;

/** Hides the screen's fields from binders, which take "_screen" for an unticked checkbox and clear a property "screen". */
final class UnboundScreenFields extends HttpServletRequestWrapper {

    private static final String PROPERTY = Fields.ID.parameter().substring(1);

    UnboundScreenFields(HttpServletRequest request) {
        super(request);
    }

    /** Fails where hiding does not work: a multipart request lists its fields by itself. */
    static void check(WebDataBinder binder, HttpServletRequest request) {
        Object target = binder.getTarget();
        if (target == null
                || request.getParameter(PROPERTY) != null
                || !Collections.list(request.getParameterNames()).contains(Fields.ID.parameter())) {
            return;
        }
        PropertyDescriptor property = BeanUtils.getPropertyDescriptor(target.getClass(), PROPERTY);
        if (property != null && property.getWriteMethod() != null) {
            throw new WorkscopeException("Spring would take this request's _screen field for a checkbox, and clear the"
                    + " property 'screen' of " + ClassUtils.getUserClass(target).getSimpleName()
                    + ". Nothing was bound."
                    + " Send the property's value with the form, or bind to an object that does not have it.");
        }
    }

    @Override
    public Enumeration<String> getParameterNames() {
        if (Dispatch.visitOf(this) == null) {
            return super.getParameterNames();
        }
        List<String> names = Collections.list(super.getParameterNames());
        names.removeAll(List.of(Fields.ID.parameter(), Fields.REVISION.parameter()));
        return Collections.enumeration(names);
    }
}
