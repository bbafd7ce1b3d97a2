package org.queuelab.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Values of the parameters that are kept under a name, to compare with. */
public record Scenario(String name, Map<String, Quantity> values) {
    public Scenario {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }
}
