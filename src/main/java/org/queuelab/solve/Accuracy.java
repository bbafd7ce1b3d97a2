package org.queuelab.solve;

import java.util.Locale;

/** How far a result can be relied on. */
public enum Accuracy {
    EXACT,
    APPROXIMATE,
    SIMULATED;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
