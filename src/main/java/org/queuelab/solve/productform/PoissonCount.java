package org.queuelab.solve.productform;

import org.hipparchus.special.Gamma;

/** The number at a delay with Poisson arrivals. With a mean of 0 it stands for anything that is always 0. */
record PoissonCount(double mean) implements Law {
    static final Law ZERO = new PoissonCount(0);

    @Override
    public double atMost(double x) {
        return isPastAll(x) ? 1 : Gamma.regularizedGammaQ(Math.floor(x) + 1, mean, 1e-15, Integer.MAX_VALUE);
    }

    @Override
    public double above(double x) {
        return isPastAll(x) ? 0 : Gamma.regularizedGammaP(Math.floor(x) + 1, mean, 1e-15, Integer.MAX_VALUE);
    }

    @Override
    public double exactly(double x) {
        if (x != Math.floor(x) || isPastAll(x)) {
            return x == 0 ? 1 : 0;
        }
        return Math.exp(x * Math.log(mean) - mean - Gamma.logGamma(x + 1));
    }

    @Override
    public double variance() {
        return mean;
    }

    @Override
    public boolean isCount() {
        return true;
    }

    private boolean isPastAll(double x) {
        return mean == 0 || x > 10 * mean + 1000;
    }
}
