package org.queuelab.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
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
final class LoadCurve {
    private static final double HEAVIEST = 0.995;

    private final List<Double> xs = new ArrayList<>();
    private final List<Result> results = new ArrayList<>();
    private final Plot.Axis axis;
    private final double now;

    LoadCurve(Network network, List<Measure> measures, SolverChoice choice) {
        boolean exact = choice.pick(SolverChoice.verdicts(network, measures))
                .filter(solver -> solver.accuracy() == Accuracy.EXACT)
                .isPresent();
        int points = !exact ? 10 : network.routing().stops().size() > 200 ? 20 : 80;
        Map.Entry<String, Double> heaviest = heaviestOpenLoad(network);
        double load = heaviest.getValue();
        if (load > 0) {
            now = load;
            axis = Plot.Axis.upTo(
                    network.population() > 0
                            ? "ρ at " + heaviest.getKey() + ", from arrivals alone"
                            : "ρ at the bottleneck",
                    1);
            for (int i = 0; i <= points; i++) {
                // Exact points crowd towards saturation, where the curve bends most.
                double rho = exact
                        ? Math.max(1e-6, HEAVIEST * (1 - Math.pow(1 - (double) i / points, 1.6)))
                        : Math.max(0.02, 0.09 * i);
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

    /** The node on which arrivals would put the highest load if no other held them up, and that load. */
    private static Map.Entry<String, Double> heaviestOpenLoad(Network network) {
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
        Site heaviest = Collections.max(light.sites(), Comparator.comparingDouble(light.traffic()::load));
        return Map.entry(heaviest.name(), light.traffic().load(heaviest) / shrink);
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
        if (!xs.contains(x)) {
            xs.add(x);
            results.add(choice.solve(network, measures));
        }
    }
}
