package org.queuelab.solve.numeric;

import java.util.Arrays;
import org.queuelab.solve.Budget;
import org.queuelab.solve.GaveUp;

/**
 * Horton and Leutenegger's multilevel iteration, with Anderson's acceleration. Gauss-Seidel sweeps settle the chances of
 * neighbouring states, and ever coarser chains of lumped states settle the rest. It stops when a cycle changes no chance
 * above 1e-40 by more than one part in 10^11.
 */
final class Multilevel {
    private static final double TOLERANCE = 1e-11;
    private static final double NEGLIGIBLE = 1e-40;
    private static final int MOST_CYCLES = 600;
    private static final double WORK_PER_RATE = 30;

    private final Level top;
    private final Budget budget;

    Multilevel(Rates into, double[] totals, Budget budget) {
        this.top = new Level(into, totals);
        this.budget = budget;
    }

    double[] solve() {
        double[] chances = top.chances;
        Arrays.fill(chances, 1.0 / chances.length);
        Anderson anderson = new Anderson(NEGLIGIBLE);
        for (int cycle = 0; cycle < MOST_CYCLES; cycle++) {
            budget.spend(WORK_PER_RATE * top.into.entries());
            // States are lumped by the flows between them, which are known only as the chances are.
            if (cycle == 0 || cycle == 2 || cycle == 6 || cycle % 60 == 20) {
                top.coarsen();
                anderson = new Anderson(NEGLIGIBLE);
            }
            double[] before = chances.clone();
            top.cycle();
            double change = 0;
            for (int i = 0; i < chances.length; i++) {
                change = Math.max(change, Math.abs(chances[i] - before[i]) / (chances[i] + NEGLIGIBLE));
            }
            if (change < TOLERANCE) {
                return chances;
            }
            anderson.improve(before, chances);
            top.normalize();
        }
        throw new GaveUp("its iteration did not converge in " + MOST_CYCLES + " cycles");
    }
}
