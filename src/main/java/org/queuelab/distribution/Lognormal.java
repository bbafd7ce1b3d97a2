package org.queuelab.distribution;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.LogNormalSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A time whose logarithm is normal, given by the mean and SCV of the time itself. */
record Lognormal(double mean, double scv) implements Distribution {
    static final Family FAMILY = new Family(
            "lognormal",
            "Lognormal",
            List.of(Key.MEAN, Key.SCV),
            given -> new Lognormal(given.positive(Key.MEAN), given.scv()));

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        double variance = Math.log1p(scv);
        return LogNormalSampler.of(
                        ZigguratSampler.NormalizedGaussian.of(random),
                        Math.log(mean) - variance / 2,
                        Math.sqrt(variance))::sample;
    }
}
