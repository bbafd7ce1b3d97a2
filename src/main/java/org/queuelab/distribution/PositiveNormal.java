package org.queuelab.distribution;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.distribution.continuous.NormalDistribution;

/** A normal time, redrawn until it is positive. The redrawing lifts the mean above the centre of the bell. */
record PositiveNormal(double centre, double deviation) implements Distribution {
    private static final Key DEVIATION = Key.time("sd", "Deviation", "m / 5");

    static final Family FAMILY = new Family(
            "normal",
            "Normal",
            List.of(Key.MEAN, DEVIATION),
            given -> new PositiveNormal(given.positive(Key.MEAN), given.positive(DEVIATION)));

    @Override
    public double mean() {
        NormalDistribution standard = new NormalDistribution();
        double z = centre / deviation;
        return centre + deviation * standard.density(z) / standard.cumulativeProbability(z);
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        ZigguratSampler.NormalizedGaussian standard = ZigguratSampler.NormalizedGaussian.of(random);
        return () -> {
            double draw;
            do {
                draw = centre + deviation * standard.sample();
            } while (draw <= 0);
            return draw;
        };
    }
}
