package org.queuelab.distribution;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** Every time between two bounds is as likely as any other. */
record Uniform(double min, double max) implements Distribution {
    private static final Key MIN = Key.time("min", "From", "m / 2");
    private static final Key MAX = Key.time("max", "To", "1.5 * m");

    static final Family FAMILY = new Family("uniform", "Uniform", List.of(MIN, MAX), Uniform::of);

    private static Distribution of(Arguments given) {
        double min = given.nonNegative(MIN);
        double max = given.nonNegative(MAX);
        if (max < min) {
            throw new BadSetting(
                    MAX, "is " + Numbers.plain(max) + ". Use at least min, which is " + Numbers.plain(min) + ".");
        }
        return min == max ? new Constant(min) : new Uniform(min, max);
    }

    @Override
    public double mean() {
        return (min + max) / 2;
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        return () -> min + (max - min) * random.nextDouble();
    }

    @Override
    public String kendall() {
        return "U";
    }
}
