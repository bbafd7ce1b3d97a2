package org.queuelab.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The chances of some classes, by name. */
public record Chances(Map<String, Quantity> byClass) implements Entry {
    public static final Chances NONE = new Chances(Map.of());

    public Chances {
        byClass = Collections.unmodifiableMap(new LinkedHashMap<>(byClass));
    }

    /** Sets or, given no chance, removes that of a class. */
    public Chances with(String className, @Nullable Quantity chance) {
        return new Chances(new ByClass<>(null, byClass).with(className, chance).own());
    }

    public Chances map(UnaryOperator<String> names, UnaryOperator<Quantity> chances) {
        return new Chances(new ByClass<>(null, byClass).map(names, chances).own());
    }
}
