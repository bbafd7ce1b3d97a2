package org.queuelab.distribution;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** The same time at every draw. */
record Constant(double mean) implements Discrete {
    private static final Key VALUE = Key.time("value", "Time", "m");

    static final Family FAMILY =
            new Family("deterministic", "Constant", List.of(VALUE), given -> new Constant(given.nonNegative(VALUE)));

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        return () -> mean;
    }

    @Override
    public Atoms atoms() {
        return new Atoms(new double[] {mean + 0.0}, new double[] {1});
    }

    @Override
    public String kendall() {
        return "D";
    }

    @Override
    public boolean isConstant() {
        return true;
    }
}
