package io.github.workscope.web.internal.servlet;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** What a client sends about its screen, as a header or as a parameter. */
public enum Fields {
    ID("Workscope-Screen", "_screen"),
    REVISION("Workscope-Revision", "_screenRevision"),
    /** The id of a draft that may be discarded to make room for a new one. */
    REPLACE("Workscope-Replace", "_screenReplace");

    private final String header;
    private final String parameter;

    Fields(String header, String parameter) {
        this.header = header;
        this.parameter = parameter;
    }

    /** The header's name. */
    public String header() {
        return header;
    }

    /** The parameter's name. */
    public String parameter() {
        return parameter;
    }

    /** Returns the value that a request has, if any. */
    public @Nullable String sentIn(HttpServletRequest request) {
        String value = request.getHeader(header);
        return value != null ? value : request.getParameter(parameter);
    }
}
