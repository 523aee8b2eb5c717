package io.github.workscope.mappings;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** What a shape tells the test beyond its mapping. */
public final class Hints {

    private Hints() {}

    /** The database or a callback sets this attribute, so scripts do not. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Derived {}

    /** This flag hides a row from Hibernate. The stored data has such a row, which must stay as it is. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Hidden {}

    /** Every session that works on this shape first disables the named filter. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Unfiltered {
        String value();
    }
}
