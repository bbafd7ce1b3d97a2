package org.queuelab.distribution;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The memoryless distribution. As a time between arrivals it makes a Poisson stream. */
public record Exponential(double mean) implements Distribution {
    public static final Key RATE = new Key("rate", "Rate", Key.Shape.NUMBER, Key.Unit.RATE, "1 / m");

    public static final Family BY_MEAN = new Family(
            "exponential", "Exponential", List.of(Key.MEAN), given -> new Exponential(given.nonNegative(Key.MEAN)));

    public static final Family BY_RATE = new Family(
            "exponential",
            "Exponential by rate",
            List.of(RATE),
            given -> new Exponential(1 / Math.abs(given.nonNegative(RATE))));

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(random);
        return () -> mean * unit.sample();
    }

    @Override
    public String kendall() {
        return "M";
    }

    @Override
    public boolean isExponential() {
        return true;
    }
}
