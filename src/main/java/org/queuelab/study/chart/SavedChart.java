package org.queuelab.study.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.queuelab.distribution.Numbers;
import org.queuelab.model.Against;
import org.queuelab.model.BadInput;
import org.queuelab.model.ChartKey;
import org.queuelab.model.ChartSpec;
import org.queuelab.model.Measure;
import org.queuelab.model.Metric;
import org.queuelab.model.Model;
import org.queuelab.model.Words;
import org.queuelab.model.edit.ParameterEdits;
import org.queuelab.model.network.Evaluator;
import org.queuelab.model.network.Measures;
import org.queuelab.model.network.Network;
import org.queuelab.solve.Result;
import org.queuelab.study.Captions;
import org.queuelab.study.NoFit;
import org.queuelab.study.Plot;
import org.queuelab.study.PlotNote;
import org.queuelab.study.SolverChoice;

/** Works out the plot of a chart that a model keeps. */
public final class SavedChart {
    private static final int SIMULATED_POINTS = 8;
    private static final long POINT_EVENTS = 1_000_000;

    private final Model model;
    private final ChartSpec chart;
    private final SolverChoice choice;
    private final List<Series> all;
    private final PlotNote note = new PlotNote();

    private SavedChart(Model model, ChartSpec chart, SolverChoice choice, Function<String, Model> others) {
        this.model = model;
        this.chart = chart;
        this.choice = choice;
        this.all = Series.of(model, chart, others);
    }

    /**
     * Throws {@link BadInput} or {@link NoFit}, naming the chart.
     *
     * @param others opens a model that a curve names
     */
    public static Plot plot(Model model, ChartSpec chart, SolverChoice choice, Function<String, Model> others) {
        try {
            SavedChart saved = new SavedChart(model, chart, choice, others);
            return saved.dressed(
                    switch (chart.against()) {
                        case STATION -> saved.byStation();
                        case SENSITIVITY -> Sensitivity.plot(saved.all.get(0), choice);
                        default -> saved.alongTrack();
                    });
        } catch (BadInput e) {
            throw new BadInput("Chart " + chart.name() + ": " + e.getMessage());
        } catch (NoFit e) {
            throw new NoFit("Chart " + chart.name() + ": " + e.getMessage());
        }
    }

    /** What is wrong with a chart, as far as that shows without solving. */
    public static Optional<String> fault(Model model, ChartSpec chart, Function<String, Model> others) {
        try {
            Series.of(model, chart, others);
            if (chart.against() == Against.PARAMETER) {
                ParameterEdits.known(model, chart.get(ChartKey.PARAMETER), "");
            }
            return Optional.empty();
        } catch (BadInput e) {
            return Optional.of("Chart " + chart.name() + ": " + e.getMessage());
        }
    }

    private Plot alongTrack() {
        Track track = new Track(model, chart, all, choice);
        Map<Model, Tracer> lines = tracers(track, choice, note);
        lines.values().forEach(Tracer::traceLine);
        Map<Series, Double> walls = new LinkedHashMap<>();
        all.forEach(series -> tracer(lines, series).wall(series).ifPresent(wall -> walls.put(series, wall)));
        Map<Model, Tracer> points = chart.has(ChartKey.SIMULATE)
                ? tracers(
                        track,
                        choice.naming(SolverChoice.SIMULATION)
                                .with(choice.settings()
                                        .withEffort(
                                                0.05,
                                                Math.min(
                                                        POINT_EVENTS,
                                                        choice.settings().maxEvents()))),
                        new PlotNote())
                : new HashMap<>();
        points.keySet().removeIf(own -> Objects.requireNonNull(lines.get(own)).isSimulated());
        List<Double> few = track.values(SIMULATED_POINTS + 1, false);
        points.values()
                .forEach(tracer -> tracer.trace(few.size() > SIMULATED_POINTS ? few.subList(1, few.size() - 1) : few));
        List<Plot.Curve> curves = new ArrayList<>();
        double readable = 0;
        for (Series series : all) {
            List<Plot.Sample> samples = tracer(lines, series).samples(series);
            curves.add(new Plot.Curve(
                    series.name(),
                    samples,
                    chart.against() == Against.COUNT
                            ? Plot.Style.BARS
                            : series.dashed() ? Plot.Style.DASHED : Plot.Style.LINE));
            if (points.containsKey(series.model())) {
                curves.add(new Plot.Curve(
                        series.name() + ", simulated", tracer(points, series).samples(series), Plot.Style.POINTS));
            }
            readable = Math.max(readable, readable(samples, track.isWhole() ? null : walls.get(series)));
        }
        Plot.Sample now = all.size() == 1 || chart.get(ChartKey.EACH).equals("scenario")
                ? tracer(lines, all.get(0)).now(all.get(0)).orElse(null)
                : null;
        readable = Math.max(readable, now == null ? 0 : 1.15 * now.y().number().orElse(0));
        Plot.Axis y = walls.isEmpty() || readable == 0 || chart.has(ChartKey.Y_LOG)
                ? Plot.Axis.of(yLabel())
                : Plot.Axis.upTo(yLabel(), Plot.Axis.roundedUp(readable));
        double confidence = choice.settings().confidence();
        return new Plot(
                title(track),
                note.text(confidence)
                        + (points.isEmpty()
                                ? ""
                                : "; the points are simulated, with " + Numbers.plain(100 * confidence)
                                        + "% intervals"),
                new Plot.Axis(track.label(), track.isWhole(), OptionalDouble.empty()),
                y,
                curves,
                now,
                walls.values().stream().distinct().sorted().toList());
    }

    /** The highest value short of where a curve runs off to its wall. */
    private static double readable(List<Plot.Sample> samples, @Nullable Double wall) {
        return samples.stream()
                .filter(sample -> wall == null || Math.abs(sample.x() - wall) >= 0.07 * Math.abs(wall))
                .mapToDouble(sample ->
                        sample.y().number().orElse(0) + sample.y().halfWidth().orElse(0))
                .max()
                .orElse(0);
    }

    private Map<Model, Tracer> tracers(Track track, SolverChoice solver, PlotNote hearer) {
        Map<Model, Tracer> tracers = new LinkedHashMap<>();
        all.stream()
                .collect(Collectors.groupingBy(Series::model, LinkedHashMap::new, Collectors.toList()))
                .forEach((own, series) -> tracers.put(own, new Tracer(track, series, solver, hearer)));
        return tracers;
    }

    private static Tracer tracer(Map<Model, Tracer> tracers, Series series) {
        return Objects.requireNonNull(tracers.get(series.model()));
    }

    private Plot byStation() {
        List<String> names = all.stream()
                .flatMap(series -> Series.stations(series.network(), series.measure()).stream())
                .distinct()
                .toList();
        if (names.isEmpty()) {
            throw new BadInput("no station has that measure. Add a queue, or choose another measure.");
        }
        List<Plot.Curve> bars = new ArrayList<>();
        for (Series series : all) {
            Network network = series.network();
            List<Measure> measures = Series.stations(network, series.measure()).stream()
                    .map(node -> Measures.parse(
                            series.measure()
                                    .of(node, series.measure().className())
                                    .notation(),
                            network))
                    .toList();
            Result result = choice.solve(network, measures);
            note.add(result);
            bars.add(new Plot.Curve(
                    series.name(),
                    measures.stream()
                            .map(measure -> Plot.sample(names.indexOf(measure.node()), result, measure))
                            .toList(),
                    Plot.Style.BARS));
        }
        boolean shares = all.stream().allMatch(series -> series.measure().metric() == Metric.UTILIZATION);
        return new Plot(
                quantities() + " by station",
                note.text(choice.settings().confidence()),
                Plot.Axis.named(names),
                shares ? Plot.Axis.upTo(yLabel(), 1) : Plot.Axis.of(yLabel()),
                bars,
                null,
                List.of());
    }

    private String quantities() {
        return Words.list(
                all.stream()
                        .map(series -> Captions.quantity(series.measure()))
                        .distinct()
                        .toList(),
                "and");
    }

    private String title(Track track) {
        Measure measure = all.get(0).measure();
        boolean onePlace = measure.node() != null
                && all.stream()
                        .allMatch(series -> Objects.equals(series.measure().node(), measure.node()));
        return quantities()
                + (onePlace ? " at " + measure.node() : "")
                + (chart.against() == Against.COUNT || chart.against() == Against.TAIL
                        ? ": its distribution"
                        : " against " + track.subject());
    }

    private String yLabel() {
        List<String> labels = all.stream()
                .map(Series::measure)
                .map(measure -> switch (chart.against()) {
                    case COUNT -> "P(N = n)";
                    case TAIL -> "P(" + measure.metric().label().toLowerCase(Locale.ROOT) + " > t)";
                    default -> Captions.axis(measure, model);
                })
                .distinct()
                .toList();
        return labels.size() <= 2 ? String.join("; ", labels) : "Value";
    }

    /** With what the user has set in place of what was worked out. */
    private Plot dressed(Plot plot) {
        return new Plot(
                chart.has(ChartKey.TITLE) ? chart.get(ChartKey.TITLE) : plot.title(),
                plot.note(),
                plot.x().names().isEmpty()
                        ? dressed(plot.x(), ChartKey.X_LABEL, ChartKey.X_MIN, ChartKey.X_MAX, ChartKey.X_LOG)
                        : plot.x(),
                dressed(plot.y(), ChartKey.Y_LABEL, ChartKey.Y_MIN, ChartKey.Y_MAX, ChartKey.Y_LOG),
                plot.curves(),
                plot.now(),
                plot.walls(),
                chart.has(ChartKey.LEGEND)
                        ? Plot.Legend.valueOf(chart.get(ChartKey.LEGEND).toUpperCase(Locale.ROOT))
                        : plot.legend());
    }

    private Plot.Axis dressed(Plot.Axis axis, ChartKey label, ChartKey least, ChartKey most, ChartKey log) {
        Evaluator evaluator = new Evaluator(model);
        OptionalDouble min = Track.number(chart, least, evaluator);
        OptionalDouble max = Track.number(chart, most, evaluator);
        if (min.orElse(Double.NEGATIVE_INFINITY) >= max.orElse(Double.POSITIVE_INFINITY)
                || (chart.has(log) && Math.min(min.orElse(1), max.orElse(1)) <= 0)) {
            throw new BadInput(least.key() + " must be below " + most.key()
                    + ", and on a logarithmic axis both must be above 0. Change one, or leave it out.");
        }
        return new Plot.Axis(
                chart.has(label) ? chart.get(label) : axis.label(),
                axis.whole(),
                min.isPresent() || chart.has(log) ? min : axis.min(),
                max.isPresent() ? max : axis.max(),
                chart.has(log),
                axis.names());
    }
}
