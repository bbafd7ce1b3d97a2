package org.queuelab.solve.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.distribution.continuous.TDistribution;
import org.queuelab.solve.Ratio;
import org.queuelab.solve.Tally;
import org.queuelab.solve.Value;

/** Estimates and confidence intervals from the batches of all replications together. */
final class BatchMeans {
    /** A series that varies by less than this share of its level is constant but for where the slices end. */
    private static final double FLAT = 1e-5;

    private final List<List<Tally>> runs;
    private final List<Tally> batches = new ArrayList<>();
    private final Tally total;
    private final double student;

    BatchMeans(List<Replication> replications, double confidence) {
        runs = replications.stream().map(Replication::settled).toList();
        for (List<Tally> run : runs) {
            for (int from = 0; from < run.size(); from += Replication.SLICES_PER_BATCH) {
                batches.add(Tally.sum(run.subList(from, Math.min(run.size(), from + Replication.SLICES_PER_BATCH))));
            }
        }
        total = Tally.sum(batches);
        student = new TDistribution(batches.size() - 1).inverseCumulativeProbability((1 + confidence) / 2);
    }

    /** The simulated time that the estimates rest on. */
    double span() {
        return total.span();
    }

    /** The ratio of the totals, with the classical interval for a ratio estimator. */
    Value estimate(Ratio ratio) {
        Value value = ratio.of(total);
        if (!(value instanceof Value.Finite finite)) {
            return value;
        }
        double halfWidth = student * standardError(ratio);
        return new Value.Finite(finite.value(), OptionalDouble.of(halfWidth < 1e-12 * finite.value() ? 0 : halfWidth));
    }

    /** Only for a ratio that has a number. */
    double standardError(Ratio ratio) {
        double mean = ratio.of(total).number().orElseThrow();
        double divisor = ratio.below().of(total);
        double squares = batches.stream()
                .mapToDouble(batch -> Math.pow(residual(ratio, mean, batch) / divisor, 2))
                .sum();
        return Math.sqrt(squares * batches.size() / (batches.size() - 1));
    }

    /**
     * The correlation of neighbouring slices about the mean of all runs. Slow mixing, a warm-up that has not ended and
     * runs that disagree all raise it. A batch is several slices, so batches are far less correlated than this.
     */
    double correlation(Ratio ratio) {
        double mean = ratio.of(total).number().orElse(0);
        if (mean == 0) {
            return 0;
        }
        double level = ratio.above().of(total);
        double squares = 0;
        double products = 0;
        int count = 0;
        for (List<Tally> run : runs) {
            double previous = 0;
            for (Tally slice : run) {
                double deviation = residual(ratio, mean, slice) / level;
                squares += deviation * deviation;
                products += deviation * previous;
                previous = deviation;
                count++;
            }
        }
        return squares * count < FLAT * FLAT ? 0 : products / squares;
    }

    private static double residual(Ratio ratio, double mean, Tally part) {
        return ratio.above().of(part) - mean * ratio.below().of(part);
    }
}
