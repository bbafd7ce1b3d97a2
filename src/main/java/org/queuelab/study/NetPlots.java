package org.queuelab.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.queuelab.distribution.Key;
import org.queuelab.distribution.Numbers;
import org.queuelab.model.Measure;
import org.queuelab.model.Metric;
import org.queuelab.model.network.Net;
import org.queuelab.model.network.Network;
import org.queuelab.solve.Accuracy;
import org.queuelab.solve.Result;
import org.queuelab.solve.Solver;

/** The two charts that every communication net gets: its delay against its load, and its busiest channels. */
final class NetPlots {
    private static final int MOST_BARS = 10;
    private static final Measure DELAY = Measure.mean(Metric.RESPONSE_TIME, null, null);

    private NetPlots() {}

    static Optional<StandardPlots> of(Result present, SolverChoice choice) {
        Network network = present.network();
        Net net = network.net().orElseThrow();
        List<Result> results = curve(network, choice);
        if (results.isEmpty()) {
            return Optional.empty();
        }
        Plot.Sample now = Plot.sample(net.load(), present, DELAY);
        double end = net.load() * net.headroom();
        List<Plot.Sample> samples = samples(results);
        double readable = Math.max(
                1.15 * now.y().number().orElse(0),
                samples.stream()
                        .filter(sample -> sample.x() <= 0.9 * end)
                        .mapToDouble(sample -> sample.y().number().orElse(0))
                        .max()
                        .orElse(0));
        String label = Captions.withUnit("Mean delay", Key.Unit.TIME, network.model());
        Plot delay = new Plot(
                "Message delay against load",
                PlotNote.of(results, choice.settings().confidence()),
                Plot.Axis.upTo(Captions.NET_LOAD, Plot.Axis.roundedUp(Math.max(end, net.load()))),
                readable > 0 ? Plot.Axis.upTo(label, Plot.Axis.roundedUp(readable)) : Plot.Axis.of(label),
                List.of(new Plot.Curve("Now", samples)),
                now.y().number().isPresent() ? now : null,
                net.isAdaptive() ? List.of() : List.of(end));
        return Optional.of(new StandardPlots(
                StandardPlots.withPinned(delay, network.model(), pinned -> samples(curve(pinned, choice))),
                channels(present, net, choice)));
    }

    private static List<Plot.Sample> samples(List<Result> results) {
        return results.stream()
                .map(result -> Plot.sample(result.network().net().orElseThrow().load(), result, DELAY))
                .toList();
    }

    private static List<Result> curve(Network network, SolverChoice choice) {
        Net net = network.net().orElseThrow();
        boolean simulated = choice.first(network, List.of(DELAY))
                .filter(solver -> solver.accuracy() != Accuracy.SIMULATED)
                .isEmpty();
        int points = simulated ? 8 : 40;
        List<Result> results = new ArrayList<>();
        for (int i = 0; i <= points && Double.isFinite(net.headroom()); i++) {
            Solver.checkCancelled();
            double along = (double) i / points;
            try {
                results.add(choice.solve(
                        network.withArrivalsTimes(net.headroom()
                                * (simulated
                                        ? 0.02 + 0.86 * along
                                        : Math.max(1e-6, 0.995 * (1 - Math.pow(1 - along, 1.6))))),
                        List.of(DELAY)));
            } catch (NoFit e) {
                break;
            }
        }
        return results;
    }

    private static Plot channels(Result present, Net net, SolverChoice choice) {
        List<Measure> busiest = net.channels().stream()
                .map(channel -> Measure.mean(Metric.UTILIZATION, channel.name(), null))
                .sorted(Comparator.comparingDouble(measure -> -Numbers.rounded(
                        present.solution().value(measure).number().orElse(0), 9)))
                .limit(MOST_BARS)
                .toList();
        return new Plot(
                busiest.size() < net.channels().size()
                        ? "The " + MOST_BARS + " busiest channels"
                        : "Load of the channels",
                PlotNote.of(List.of(present), choice.settings().confidence()),
                Plot.Axis.named(busiest.stream().map(Measure::node).toList()),
                Plot.Axis.upTo("Utilization", 1),
                List.of(new Plot.Curve(
                        "Utilization",
                        IntStream.range(0, busiest.size())
                                .mapToObj(i -> Plot.sample(i, present, busiest.get(i)))
                                .toList(),
                        Plot.Style.BARS)),
                null,
                List.of());
    }
}
