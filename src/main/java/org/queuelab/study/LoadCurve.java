package org.queuelab.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.queuelab.model.Measure;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Overload;
import org.queuelab.model.network.Site;
import org.queuelab.solve.Accuracy;
import org.queuelab.solve.Result;
import org.queuelab.solve.Solver;

/** A network solved under lighter and heavier load: with its arrivals scaled or, if it has none, its populations. */
public final class LoadCurve {
    private static final double HEAVIEST = 0.995;

    private final List<Double> xs = new ArrayList<>();
    private final List<Result> results = new ArrayList<>();
    private final Plot.Axis axis;
    private final double now;
    private int failures;

    LoadCurve(Network network, List<Measure> measures, SolverChoice choice) {
        Optional<Solver> first = choice.first(network, measures);
        boolean exact =
                first.filter(solver -> solver.accuracy() == Accuracy.SIMULATED).isEmpty();
        boolean slow =
                first.filter(solver -> solver.equals(SolverChoice.MARKOV) || solver.accuracy() == Accuracy.APPROXIMATE)
                                .isPresent()
                        || network.routing().stops().size() > 200;
        int points = !exact ? 10 : slow ? 24 : 48;
        Map.Entry<String, Double> heaviest = heaviestOpenLoad(network);
        double load = heaviest.getValue();
        if (load > 1e-90) {
            now = load;
            axis = loadAxis(network, network.site(heaviest.getKey()), load);
            for (int i = 0; i <= points; i++) {
                double rho = Math.max(
                        exact ? 1e-6 : 0.02,
                        load((double) i / points, axis.max().orElseThrow(), exact));
                add(rho, network.withArrivalsTimes(rho / load), measures, choice);
            }
        } else if (network.population() > 0) {
            now = network.population();
            double most = Math.max(2 * now, 10);
            axis = new Plot.Axis("Population", true, OptionalDouble.empty());
            int steps = (int) Math.min(Math.min(points, 40), most);
            for (int i = 0; i <= steps; i++) {
                Network resized = network.withPopulationsTimes(most * i / steps / now);
                add(resized.population(), resized, measures, choice);
            }
        } else {
            now = 1;
            axis = Plot.Axis.upTo("Arrival rate, relative to now", 2);
            for (int i = 1; i <= 10; i++) {
                add(i / 5.0, network.withArrivalsTimes(i / 5.0), measures, choice);
            }
        }
    }

    /** A network that loses customers need not saturate, so its axis goes past 1. */
    private static Plot.Axis loadAxis(Network network, Site site, double load) {
        boolean plain = network.traffic().isKnown(site) && network.traffic().mayOverload(site);
        boolean loses = !plain && network.routing().stops().stream().anyMatch(network.losses()::occurAt);
        String label = network.population() > 0
                ? "ρ at " + site.name() + ", from arrivals alone"
                : plain ? "ρ at the bottleneck" : "ρ offered to " + site.name();
        return Plot.Axis.upTo(
                label,
                loses || (load > 1 && network.traffic().overloads().isEmpty())
                        ? Math.max(2, Math.ceil(1.25 * load))
                        : 1);
    }

    /** Exact points crowd towards saturation, where the curve bends most. */
    private static double load(double along, double end, boolean exact) {
        return end > 1 ? end * along : exact ? HEAVIEST * (1 - Math.pow(1 - along, 1.6)) : 0.9 * along;
    }

    /** The node on which arrivals would put the highest load if no other held them up, and that load. */
    public static Map.Entry<String, Double> heaviestOpenLoad(Network network) {
        double shrink = 1;
        Network light = network;
        while (!light.traffic().overloads().isEmpty()) {
            shrink /= 4
                    * light.traffic().overloads().stream()
                            .mapToDouble(Overload::load)
                            .max()
                            .orElse(1);
            light = network.withArrivalsTimes(shrink);
        }
        Site heaviest = Collections.max(light.nodes(), Comparator.comparingDouble(light.traffic()::offered));
        return Map.entry(heaviest.name(), light.traffic().offered(heaviest) / shrink);
    }

    Plot.Axis axis() {
        return axis;
    }

    /** Where the network itself is on the axis. */
    double now() {
        return now;
    }

    List<Result> results() {
        return results;
    }

    Plot.Curve curve(Measure measure) {
        return new Plot.Curve(
                Captions.scope(measure),
                IntStream.range(0, xs.size())
                        .mapToObj(i -> Plot.sample(xs.get(i), results.get(i), measure))
                        .toList());
    }

    private void add(double x, Network network, List<Measure> measures, SolverChoice choice) {
        Solver.checkCancelled();
        if (xs.contains(x) || failures > 1) {
            return;
        }
        try {
            results.add(choice.solve(network, measures));
            xs.add(x);
        } catch (NoFit e) {
            // The points only get harder, so the curve ends here.
            failures++;
        }
    }
}
