package org.queuelab.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.queuelab.distribution.Numbers;
import org.queuelab.model.BadInput;
import org.queuelab.model.Measure;
import org.queuelab.model.Model;
import org.queuelab.model.Quantity;
import org.queuelab.model.edit.ParameterEdits;
import org.queuelab.model.network.Binding;
import org.queuelab.model.network.Network;
import org.queuelab.solve.Result;
import org.queuelab.solve.RunSettings;
import org.queuelab.solve.SweepPoint;

/** A model solved at every combination of some parameters' values, the last parameter changing fastest. */
public final class Sweep {
    static final int MOST_POINTS = 100_000;
    private static final int MOST_CHECKED = 50;

    private final Model model;
    private final List<Range> ranges;
    private final int size;
    private final OptionalDouble time;

    /** The nodes whose times are all that the sweep changes, if that is so, and a network to change them in. */
    private final Optional<List<Integer>> timed;

    private volatile @Nullable Network bound;

    /** Takes the time since the start that results are wanted for, if not the steady state. */
    public Sweep(Model model, List<Range> ranges, OptionalDouble time) {
        this.time = time;
        this.model = model;
        this.ranges = List.copyOf(ranges);
        if (ranges.stream().map(Range::parameter).distinct().count() < ranges.size()) {
            throw new BadInput("--vary names a parameter twice. Give each one range.");
        }
        if (ranges.stream()
                .anyMatch(range -> range.isTime(model)
                        && (time.isPresent() || Math.min(range.value(0), range.value(range.count() - 1)) < 0))) {
            throw new BadInput("--vary time takes times of 0 or more, and replaces --time. Give just one of them.");
        }
        double points = ranges.stream().mapToDouble(Range::count).reduce(1, (a, b) -> a * b);
        if (points > MOST_POINTS) {
            throw new BadInput("The sweep has " + Numbers.plain(points) + " points, and the most is " + MOST_POINTS
                    + ". Use larger steps.");
        }
        this.size = (int) points;
        this.timed = ParameterEdits.onlyInTimes(
                model, ranges.stream().map(Range::parameter).toList());
    }

    public int size() {
        return size;
    }

    public List<Range> ranges() {
        return ranges;
    }

    /** Throws {@link BadInput}, naming the point, if the model is wrong there. */
    public Network network(int point) {
        Map<String, Double> values = values(point);
        Model varied = model;
        for (Map.Entry<String, Double> value : values.entrySet()) {
            varied = ParameterEdits.set(varied, value.getKey(), new Quantity(Double.toString(value.getValue())));
        }
        OptionalDouble when = ranges.stream()
                .filter(range -> range.isTime(model))
                .mapToDouble(range -> Objects.requireNonNull(values.get(range.parameter())))
                .findFirst();
        try {
            return bind(varied).at(when.isPresent() ? when : time);
        } catch (BadInput e) {
            throw new BadInput(prefix(values(point)) + e.getMessage());
        }
    }

    /**
     * Solves a part of the points on all threads, and hands them over in order. Before the first, it checks that the model is
     * right and a solver fits at all of them or, if they are very many, at a spread of them.
     */
    public void run(List<Measure> measures, SolverChoice choice, Part part, Consumer<SweepPoint> each) {
        int count = part.size(size);
        if (count == 0) {
            throw new BadInput("--part " + part.number() + "/" + part.of() + " is empty, as the sweep has only " + size
                    + " points. Use fewer parts.");
        }
        int checks = Math.min(count, MOST_CHECKED);
        for (int i = 0; i < checks; i++) {
            int point = part.first(size) + (int) ((long) i * (count - 1) / Math.max(1, checks - 1));
            if (!choice.canTry(network(point), measures)) {
                solve(point, measures, choice);
            }
        }
        RunSettings settings = choice.settings();
        int threads = Math.min(
                Math.min(count, settings.threads()), Runtime.getRuntime().availableProcessors());
        SolverChoice one = choice.with(settings.withThreads(Math.max(1, settings.threads() / threads)));
        InOrder.run(
                part.first(size),
                part.end(size),
                threads,
                point -> new SweepPoint(values(point), solve(point, measures, one)),
                each,
                settings.monitor()::isStopped);
    }

    /** "At lambda = 0.3: ", to put before a message. */
    public static String prefix(Map<String, Double> values) {
        return values.isEmpty() ? "" : "At " + describe(values) + ": ";
    }

    static String describe(Map<String, Double> values) {
        return values.entrySet().stream()
                .map(value -> value.getKey() + " = " + Numbers.plain(value.getValue()))
                .collect(Collectors.joining(", "));
    }

    private Network bind(Model varied) {
        Network like = bound;
        Network network = timed.flatMap(nodes -> like == null ? Optional.empty() : like.retimed(varied, nodes))
                .orElseGet(() -> Binding.of(varied).require());
        bound = like == null ? network : like;
        return network;
    }

    private Result solve(int point, List<Measure> measures, SolverChoice choice) {
        try {
            return choice.solve(network(point), measures);
        } catch (NoFit e) {
            throw new NoFit(prefix(values(point)) + e.getMessage());
        }
    }

    private Map<String, Double> values(int point) {
        Map<String, Double> values = new LinkedHashMap<>();
        int block = size;
        for (Range range : ranges) {
            block /= range.count();
            values.put(range.parameter(), range.value(point / block % range.count()));
        }
        return values;
    }
}
