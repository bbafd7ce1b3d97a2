package org.queuelab.solve.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.queuelab.model.Measure;
import org.queuelab.model.network.Network;
import org.queuelab.solve.Accuracy;
import org.queuelab.solve.Means;
import org.queuelab.solve.RunSettings;
import org.queuelab.solve.Solution;
import org.queuelab.solve.Solver;
import org.queuelab.solve.Tally;
import org.queuelab.solve.Value;
import org.queuelab.solve.Verdict;

/** Simulates any network, and gives each mean with a confidence interval. */
public final class SimulationSolver implements Solver {
    @Override
    public String name() {
        return "simulation";
    }

    @Override
    public String title() {
        return "Simulation";
    }

    @Override
    public Accuracy accuracy() {
        return Accuracy.SIMULATED;
    }

    @Override
    public Verdict judge(Network network, List<Measure> measures) {
        return measures.stream()
                .filter(measure -> !measure.isMean())
                .findFirst()
                .<Verdict>map(
                        measure -> new Verdict.Unfit("it gives only means, and " + measure.notation() + " is not one"))
                .orElseGet(() -> new Verdict.Fits("it takes any network", Double.POSITIVE_INFINITY));
    }

    @Override
    public Solution solve(Network network, List<Measure> measures, RunSettings settings) {
        if (Engine.simulated(network).stream().anyMatch(site -> site.type().isStation())) {
            return new Experiment(network, measures, settings).run();
        }
        // With nobody to serve there is nothing to run: the flows say all.
        Tally tally = new Tally(network.routing().stops().size(), 1);
        network.routing()
                .stops()
                .forEach(stop -> tally.add(
                        Tally.Column.DEPARTURES, stop.index(), network.traffic().flow(stop)));
        Means means = new Means(network);
        Map<Measure, Value> values = new LinkedHashMap<>();
        for (Measure measure : measures) {
            Value value = means.ratio(measure).of(tally);
            values.put(
                    measure,
                    value instanceof Value.Finite finite
                            ? new Value.Finite(finite.value(), OptionalDouble.of(0))
                            : value);
        }
        return new Solution(values, List.of(), OptionalLong.of(0), false);
    }
}
