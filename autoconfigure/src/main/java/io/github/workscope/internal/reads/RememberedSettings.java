package io.github.workscope.internal.reads;

import java.util.Map;

/** The transaction-local settings that a screen's services have made, which it makes again for its lazy loads and writes. */
public record RememberedSettings(Map<String, String> values, Agreement agreement) {

    /** How the transactions that made settings compare. */
    public enum Agreement {
        /** They all made the same. */
        SAME,
        /** Some statements ran without a setting that others had, so neither can stand for both. */
        OTHER_NAMES,
        /** One setting has had two values, so the screen may hold rows of two tenants. */
        OTHER_VALUES
    }
}
