package org.queuelab.model;

import org.jspecify.annotations.Nullable;

/** A named number for expressions to use. One with a range gets a slider. */
public record Parameter(
        String name,
        Quantity value,
        @Nullable Quantity min,
        @Nullable Quantity max,
        @Nullable Quantity step,
        String label) {

    public static Parameter of(String name, Quantity value) {
        return new Parameter(name, value, null, null, null, "");
    }

    public String title() {
        return label.isBlank() ? name : label;
    }

    public Parameter withValue(Quantity newValue) {
        return new Parameter(name, newValue, min, max, step, label);
    }

    public Parameter withRange(@Nullable Quantity newMin, @Nullable Quantity newMax, @Nullable Quantity newStep) {
        return new Parameter(name, value, newMin, newMax, newStep, label);
    }

    public Parameter withNames(String newName, String newLabel) {
        return new Parameter(newName, value, min, max, step, newLabel);
    }
}
