package org.queuelab.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuelab.distribution.Key;
import org.queuelab.model.Measure;
import org.queuelab.model.Metric;
import org.queuelab.model.Model;
import org.queuelab.model.Scenario;
import org.queuelab.model.edit.ScenarioEdits;
import org.queuelab.model.network.Binding;
import org.queuelab.model.network.Chain;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Site;
import org.queuelab.solve.Accuracy;
import org.queuelab.solve.Result;
import org.queuelab.solve.Value;

/** The two charts that every model gets: its number against load or population, and its waiting time. */
public record StandardPlots(Plot number, Plot waiting) {
    private static final int MOST_STATIONS = 3;
    private static final int MOST_PINNED = 3;
    private static final int TAIL_POINTS = 100;

    // A chart takes many solves, so each gets a small share of the effort.
    private static final double PATIENCE = 1e8;
    private static final double MOST_WORK = 5e8;
    private static final double PRECISION = 0.04;
    private static final long EVENTS = 1_000_000;

    /**
     * Gives nothing if no customer is served anywhere.
     *
     * @param present the result of all means, as the model stands
     * @param chosen the station to show, if not the bottleneck
     */
    public static Optional<StandardPlots> of(Result present, @Nullable String chosen, SolverChoice choice) {
        return of(present, chosen, choice, 1);
    }

    /** The same charts with a tenth of the effort, to show until those are ready. */
    public static Optional<StandardPlots> sketch(Result present, @Nullable String chosen, SolverChoice choice) {
        return of(present, chosen, choice, 10);
    }

    private static Optional<StandardPlots> of(
            Result present, @Nullable String chosen, SolverChoice choice, int thrift) {
        Network network = present.network();
        if (network.net().isPresent()) {
            return NetPlots.of(present, quick(network, choice, thrift));
        }
        List<Site> stations = network.stations().stream()
                .filter(site -> !site.isLink())
                .sorted(Comparator.comparing(
                                (Site site) -> !(site.isQueue() && site.name().equals(chosen)))
                        .thenComparing(site -> site.isQueue() ? -Bottleneck.load(present, site) : 0))
                .toList();
        if (stations.isEmpty() || !present.instability().deadlocked().isEmpty()) {
            return Optional.empty();
        }
        boolean closed = network.chains().stream().allMatch(Chain::isClosed);
        List<Measure> numbers = measures(Metric.NUMBER, stations, closed);
        List<Measure> waits = measures(
                Metric.WAIT_TIME,
                stations.stream().filter(Site::isQueue).toList(),
                network.chains().stream().anyMatch(network.losses()::occurMidway));
        SolverChoice quick = quick(network, choice, thrift);
        LoadCurve curve = new LoadCurve(
                network, Stream.concat(numbers.stream(), waits.stream()).toList(), quick);
        if (curve.results().isEmpty()) {
            return Optional.empty();
        }
        String against = curve.axis().whole() ? " against population" : " against load";
        Plot number = plot(
                (closed ? "Number at stations" : "Number in system") + against, "E[N]", curve, numbers, present, quick);
        Optional<Plot> tail = tail(present, stations.get(0), quick);
        Plot waiting = tail.orElseGet(() -> plot(
                "Waiting time" + against,
                Captions.withUnit("Mean wait", Key.Unit.TIME, network.model()),
                curve,
                waits,
                present,
                quick));
        return Optional.of(new StandardPlots(
                withPinned(
                        number,
                        network.model(),
                        pinned -> new LoadCurve(pinned, numbers.subList(0, 1), quick)
                                .curve(numbers.get(0))
                                .samples()),
                withPinned(
                        waiting,
                        network.model(),
                        pinned -> tail.isPresent()
                                ? tailSamples(
                                                pinned,
                                                stations.get(0).name(),
                                                waiting.x().max().orElseThrow(),
                                                quick)
                                        .map(Tail::samples)
                                        .orElse(List.of())
                                : new LoadCurve(pinned, waits.subList(0, 1), quick)
                                        .curve(waits.get(0))
                                        .samples())));
    }

    private static SolverChoice quick(Network network, SolverChoice choice, int thrift) {
        boolean inexact = choice.named() != null && choice.named().accuracy() != Accuracy.EXACT;
        return new SolverChoice(
                inexact ? choice.named() : null,
                choice.settings()
                        .withEffort(
                                PRECISION,
                                Math.min(4 * EVENTS, Math.max(EVENTS, 20_000L * network.population())) / thrift)
                        .withWork(MOST_WORK),
                PATIENCE / thrift);
    }

    /** Adds a dashed curve for each of the last scenarios, unless it runs along the present one. */
    static Plot withPinned(Plot plot, Model model, Function<Network, List<Plot.Sample>> samples) {
        List<Scenario> scenarios = model.studies().scenarios();
        List<Plot.Curve> curves = new ArrayList<>(plot.curves());
        for (Scenario scenario : scenarios.subList(
                curves.isEmpty() ? scenarios.size() : Math.max(0, scenarios.size() - MOST_PINNED), scenarios.size())) {
            Optional<Network> pinned = scenario.values().keySet().stream().allMatch(model.parameterNames()::contains)
                    ? Optional.ofNullable(
                            Binding.of(ScenarioEdits.apply(model, scenario)).network())
                    : Optional.empty();
            pinned.map(network ->
                            new Plot.Curve(scenario.name() + " (pinned)", samples.apply(network), Plot.Style.DASHED))
                    .filter(curve -> curve.samples().stream()
                                    .anyMatch(sample -> sample.y().number().isPresent())
                            && !plot.curves().get(0).coincides(curve))
                    .ifPresent(curves::add);
        }
        // Where the axis was fitted to a curve's start, it must hold the others' too.
        double start = curves.stream()
                .skip(plot.curves().size())
                .mapToDouble(curve -> curve.samples().get(0).y().number().orElse(0))
                .max()
                .orElse(0);
        Plot.Axis y = start > plot.y().max().orElse(start)
                ? Plot.Axis.upTo(plot.y().label(), Plot.Axis.roundedUp(start))
                : plot.y();
        return new Plot(
                plot.title(), PlotNote.widened(plot.note(), curves), plot.x(), y, curves, plot.now(), plot.walls());
    }

    private static List<Measure> measures(Metric metric, List<Site> stations, boolean stationsOnly) {
        Stream<Measure> each = stations.stream().map(site -> Measure.mean(metric, site.name(), null));
        return stationsOnly
                ? each.limit(MOST_STATIONS).toList()
                : Stream.concat(Stream.of(Measure.mean(metric, null, null)), each.limit(stations.size() > 1 ? 1 : 0))
                        .toList();
    }

    private static Plot plot(
            String title, String yLabel, LoadCurve curve, List<Measure> measures, Result present, SolverChoice choice) {
        List<Plot.Curve> curves = measures.stream().map(curve::curve).toList();
        Plot.Sample now = Plot.sample(curve.now(), present, measures.get(0));
        OptionalDouble top = OptionalDouble.empty();
        double wall = curves.get(0).samples().stream()
                .filter(sample -> sample.y() instanceof Value.Unbounded)
                .mapToDouble(Plot.Sample::x)
                .min()
                .orElse(curve.axis().max().orElse(0) == 1 ? 1 : 0);
        if (wall > 0) {
            // Near saturation the curve runs off the top; the axis keeps to the part that can be read.
            double readable = curves.get(0).samples().stream()
                    .filter(sample -> sample.x() <= 0.93 * wall)
                    .mapToDouble(sample -> sample.y().number().orElse(0)
                            + sample.y().halfWidth().orElse(0))
                    .max()
                    .orElse(0);
            double most = Math.max(readable, 1.15 * now.y().number().orElse(0));
            top = most > 0 ? OptionalDouble.of(Plot.Axis.roundedUp(most)) : top;
        }
        return new Plot(
                title,
                PlotNote.of(curve.results(), choice.settings().confidence())
                        + (present.instability().exists() ? "; the model is now past the end, overloaded" : ""),
                curve.axis(),
                new Plot.Axis(yLabel, false, top),
                curves,
                now.y().number().isPresent() ? now : null,
                List.of());
    }

    /** P(wait > t) at a queue, where a solver gives that. */
    private static Optional<Plot> tail(Result present, Site station, SolverChoice choice) {
        Network network = present.network();
        List<Measure> waits = List.of(Measure.chanceAbove(Metric.WAIT_TIME, 0, station.name()));
        double mean = present.solution()
                .mean(Metric.WAIT_TIME, station.name())
                .number()
                .orElse(0);
        double chance = mean == 0
                ? 0
                : whole(network, waits, choice)
                        .map(result ->
                                result.solution().value(waits.get(0)).number().orElse(0))
                        .orElse(0.0);
        if (chance == 0) {
            return Optional.empty();
        }
        double end = Plot.Axis.roundedUp(3.5 * mean / chance);
        return tailSamples(network, station.name(), end, choice)
                .map(tail -> new Plot(
                        "Waiting time at " + station.name(),
                        PlotNote.of(List.of(tail.result), choice.settings().confidence()),
                        Plot.Axis.upTo(Captions.withUnit("t", Key.Unit.TIME, network.model()), end),
                        Plot.Axis.upTo("P(wait > t)", Math.min(1, Plot.Axis.roundedUp(chance))),
                        List.of(new Plot.Curve(
                                network.model().studies().scenarios().isEmpty() ? station.name() : "Now",
                                tail.samples)),
                        null,
                        List.of()));
    }

    private record Tail(Result result, List<Plot.Sample> samples) {}

    private static Optional<Tail> tailSamples(Network network, String station, double end, SolverChoice choice) {
        List<Double> times = IntStream.rangeClosed(0, TAIL_POINTS)
                .mapToObj(i -> end * i / TAIL_POINTS)
                .toList();
        List<Measure> measures = times.stream()
                .map(t -> Measure.chanceAbove(Metric.WAIT_TIME, t, station))
                .toList();
        return whole(network, measures, choice)
                .map(result -> new Tail(
                        result,
                        IntStream.range(0, times.size())
                                .mapToObj(i -> Plot.sample(times.get(i), result, measures.get(i)))
                                .toList()));
    }

    /** The result, if it has a number for every measure. */
    private static Optional<Result> whole(Network network, List<Measure> measures, SolverChoice choice) {
        try {
            return Optional.of(choice.solve(network, measures))
                    .filter(result -> result.solution().values().values().stream()
                            .allMatch(value -> value.number().isPresent()));
        } catch (NoFit e) {
            return Optional.empty();
        }
    }
}
