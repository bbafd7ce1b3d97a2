package org.queuelab.solve.markov;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.queuelab.model.network.Network;
import org.queuelab.solve.Budget;
import org.queuelab.solve.numeric.Uniformization;

/**
 * The chain's state at a time since the start, by uniformization. Whatever reaches a bound is let out, so the chance that is
 * missing at the end is the whole error; the bounds are raised until it is negligible.
 */
final class AtTime {
    private AtTime() {}

    static Solved solve(Network network, double time, Budget budget, ToDoubleFunction<Solved> scale) {
        Plan plan = new Plan(network, Set.of());
        List<Bound> bounds = Bound.of(plan);
        while (true) {
            Space space = Space.of(plan, bounds, budget, (world, anyEvent) -> {});
            List<double[]> cuts =
                    IntStream.range(0, bounds.size()).mapToObj(space::cut).toList();
            double[] leaks = cuts.stream().reduce(new double[space.states.size()], MathArrays::ebeAdd);
            Uniformization course = new Uniformization(time, space.rates(), leaks, space.states.weights(), budget);
            double[] lost = cuts.stream().mapToDouble(course::leaked).toArray();
            double worst = Arrays.stream(lost).max().orElse(0);
            Solved solved = new Solved(space, course.chances(), budget);
            double allowed = SteadyState.NEGLECTED
                    * (worst == 0 || worst > SteadyState.NEGLECTED ? 1 : scale.applyAsDouble(solved));
            if (worst <= allowed) {
                return solved;
            }
            IntStream.range(0, lost.length)
                    .filter(i -> lost[i] > allowed)
                    .forEach(i -> bounds.get(i).widen());
        }
    }
}
