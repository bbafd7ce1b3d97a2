package org.queuelab.solve.productform;

import org.queuelab.model.Statistic;

/** The distribution of a count or a time. */
interface Law {
    /** P(X <= x), for x from 0. */
    double atMost(double x);

    /** P(X > x), for x from 0. Computed by itself, so that a small tail keeps its digits. */
    double above(double x);

    /** P(X = x), for x from 0. */
    double exactly(double x);

    double variance();

    /** Whether it takes only whole values. */
    boolean isCount();

    default double answer(Statistic statistic) {
        if (statistic instanceof Statistic.Percentile percentile) {
            return percentile(percentile.share());
        }
        if (!(statistic instanceof Statistic.Chance chance)) {
            return variance();
        }
        double x = chance.bound();
        // A time has a chance of its own only at 0, and a count steps down to the one before.
        double before = isCount() ? Math.ceil(x) - 1 : x == 0 ? -1 : x;
        double value = switch (chance.relation()) {
            case EQUAL -> x < 0 ? 0 : exactly(x);
            case AT_MOST -> x < 0 ? 0 : atMost(x);
            case ABOVE -> x < 0 ? 1 : above(x);
            case BELOW -> before < 0 ? 0 : atMost(before);
            case AT_LEAST -> before < 0 ? 1 : above(before);
        };
        return Math.max(0, Math.min(1, value));
    }

    private double percentile(double share) {
        // The slack lets a count whose chance equals the share but for rounding be the answer.
        double beyond = (1 - share) * (isCount() ? 1 + 1e-12 : 1);
        if (above(0) <= beyond) {
            return 0;
        }
        double low = 0;
        double high = isCount() ? 1 : Math.max(Double.MIN_NORMAL, Math.sqrt(variance()));
        while (above(high) > beyond) {
            low = high;
            high *= 2;
        }
        while (high - low > (isCount() ? 1 : 1e-14 * high)) {
            double middle = (low + high) / 2;
            if (above(middle) > beyond) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}
