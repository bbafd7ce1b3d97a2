package org.queuelab.distribution;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** Another distribution's draws, multiplied by a factor and then shifted. */
public record Rescaled(Distribution base, double factor, double shift) implements Distribution {
    @Override
    public double mean() {
        return base.mean() * factor + shift;
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        DoubleSupplier draws = base.sampler(random);
        return () -> draws.getAsDouble() * factor + shift;
    }

    @Override
    public String kendall() {
        return shift == 0 || isConstant() ? base.kendall() : "G";
    }

    @Override
    public double steps() {
        return base.steps();
    }

    @Override
    public double recurrence() {
        return base.recurrence();
    }

    @Override
    public boolean independent() {
        return base.independent();
    }

    @Override
    public boolean isExponential() {
        return shift == 0 && base.isExponential();
    }

    @Override
    public boolean isConstant() {
        return base.isConstant();
    }
}
