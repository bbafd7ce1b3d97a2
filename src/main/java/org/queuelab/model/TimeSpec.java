package org.queuelab.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.queuelab.distribution.Families;
import org.queuelab.distribution.Family;
import org.queuelab.distribution.Key;
import org.queuelab.distribution.Numbers;
import org.queuelab.distribution.fit.Fit;

/**
 * A distribution as the user wrote it: a family, and cells for its keys.
 *
 * @param data the file that holds its values, if they are not among the settings
 */
public record TimeSpec(
        Family family,
        Map<String, Cells> settings,
        @Nullable DataFile data) implements Entry {
    public TimeSpec {
        settings = Map.copyOf(settings);
    }

    public TimeSpec(Family family, Map<String, Cells> settings) {
        this(family, settings, null);
    }

    public static TimeSpec of(Fit fit) {
        Map<String, Cells> settings = new HashMap<>();
        fit.settings()
                .forEach((key, values) -> settings.put(
                        key, new Cells(List.of(values.stream().map(Quantity::of).toList()))));
        return new TimeSpec(fit.family(), settings);
    }

    /** Draws from some values at random. */
    public static TimeSpec empirical(double[] values) {
        return new TimeSpec(
                Families.of("empirical", Set.of("values")),
                Map.of(
                        "values",
                        new Cells(List.of(Arrays.stream(values)
                                .mapToObj(value -> Quantity.of(Numbers.rounded(value, 7)))
                                .toList()))));
    }

    /** With its values from a file, in place of any that were written. */
    public TimeSpec withData(DataFile file) {
        return new TimeSpec(family, with(family.keys().get(0), null).settings, file);
    }

    /** A member of the family with the given mean and otherwise sensible settings. */
    public static TimeSpec starter(Family family, double mean) {
        Map<String, Cells> settings = new HashMap<>();
        for (Key key : family.keys()) {
            Cells template = Cells.parse(key.starter(), key.shape());
            // Rates in a matrix must balance, so their common factor is rounded instead of each.
            boolean balanced = key.shape() == Key.Shape.MATRIX;
            Map<String, Double> wanted = Map.of("m", balanced ? 1 / Numbers.rounded(1 / mean, 6) : mean);
            settings.put(
                    key.name(),
                    template.map(cell ->
                            Quantity.of(Numbers.rounded(Expressions.evaluate(cell, wanted), balanced ? 12 : 6))));
        }
        return new TimeSpec(family, settings);
    }

    /** Sets or, given no cells, removes a setting. */
    public TimeSpec with(Key key, @Nullable Cells cells) {
        Map<String, Cells> changed = new HashMap<>(settings);
        changed.compute(key.name(), (name, old) -> cells);
        return new TimeSpec(family, changed, data);
    }

    /** Passes every quantity, with the unit of its key, through a function. */
    public TimeSpec map(BiFunction<Quantity, Key.Unit, Quantity> change) {
        Map<String, Cells> changed = new HashMap<>(settings);
        for (Key key : family.keysWithShift()) {
            changed.computeIfPresent(key.name(), (name, cells) -> cells.map(cell -> change.apply(cell, key.unit())));
        }
        return new TimeSpec(family, changed, data);
    }
}
