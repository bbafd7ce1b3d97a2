package org.queuelab.distribution;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.InverseTransformParetoSampler;

/** Pareto's distribution of the first kind: a least value and a power-law tail. */
record Pareto(double mean, double scv) implements Distribution {
    static final Family FAMILY = new Family(
            "pareto", "Pareto", List.of(Key.MEAN, Key.SCV), given -> new Pareto(given.positive(Key.MEAN), given.scv()));

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        double shape = 1 + Math.sqrt(1 + 1 / scv);
        return InverseTransformParetoSampler.of(random, mean * (shape - 1) / shape, shape)::sample;
    }
}
