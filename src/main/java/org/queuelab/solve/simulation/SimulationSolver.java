package org.queuelab.solve.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.queuelab.model.Measure;
import org.queuelab.model.network.Chain;
import org.queuelab.model.network.Feature;
import org.queuelab.model.network.Instability;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Site;
import org.queuelab.model.network.Stop;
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
    private static final double MOST_STEPS = 5000;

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
                .map(measure -> "it gives only means, and " + measure.notation() + " is not one")
                .or(() -> Optional.of("it gives only the steady state")
                        .filter(reason -> network.time().isPresent()))
                .or(() -> Feature.beyond(network).map(feature -> feature + ", which it does not model"))
                .or(() -> spinning(network)
                        .map(site -> site.name() + " goes round an inner loop thousands of times for each customer"))
                .<Verdict>map(Verdict.Unfit::new)
                .orElseGet(() -> new Verdict.Fits("it takes any distribution", Double.POSITIVE_INFINITY));
    }

    /** A node at which one event would take so many steps that a run could neither end nor be stopped. */
    private static Optional<Site> spinning(Network network) {
        for (Chain chain : network.chains()) {
            double events = chain.stops().stream()
                    .filter(stop -> network.site(stop).type().hasTimes())
                    .mapToDouble(network.traffic()::flow)
                    .sum();
            for (Stop stop : chain.stops()) {
                double steps = network.site(stop).type().hasTimes()
                        ? network.time(stop).steps()
                        : 1;
                if (steps * network.traffic().flow(stop) > MOST_STEPS * events) {
                    return Optional.of(network.site(stop));
                }
            }
        }
        return Optional.empty();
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
        return new Solution(values, Instability.of(network), List.of(), OptionalLong.of(0), false);
    }
}
