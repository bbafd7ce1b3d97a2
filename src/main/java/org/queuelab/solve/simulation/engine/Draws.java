package org.queuelab.solve.simulation.engine;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Random numbers made a batch ahead, in a tight loop, so that an event only has to read one. */
final class Draws {
    private static final int MOST_AHEAD = 128;

    private final Supplier<DoubleSupplier> recipe;
    private @Nullable DoubleSupplier sampler;
    private double[] ahead = {};
    private int next;

    /** The sampler is made at the first draw, as a short run may never need it. */
    Draws(Supplier<DoubleSupplier> recipe) {
        this.recipe = recipe;
    }

    double next() {
        if (next >= ahead.length) {
            refill();
        }
        return ahead[next++];
    }

    private void refill() {
        DoubleSupplier source = sampler == null ? recipe.get() : sampler;
        if (ahead.length < MOST_AHEAD) {
            sampler = source;
            ahead = new double[Math.max(2, 2 * ahead.length)];
        }
        double[] values = ahead;
        for (int i = 0; i < values.length; i++) {
            values[i] = source.getAsDouble();
        }
        next = 0;
    }
}
