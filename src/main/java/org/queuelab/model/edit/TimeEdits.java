package org.queuelab.model.edit;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.queuelab.distribution.Distribution;
import org.queuelab.distribution.Exponential;
import org.queuelab.distribution.Family;
import org.queuelab.distribution.Key;
import org.queuelab.distribution.Numbers;
import org.queuelab.model.BadInput;
import org.queuelab.model.Cells;
import org.queuelab.model.DataFile;
import org.queuelab.model.Expressions;
import org.queuelab.model.Model;
import org.queuelab.model.Place;
import org.queuelab.model.Quantity;
import org.queuelab.model.TimeSpec;
import org.queuelab.model.network.Evaluator;

/** Edits of distributions. */
public final class TimeEdits {
    private TimeEdits() {}

    /** Passes every data file that the model names through a function. */
    public static Model mapData(Model model, UnaryOperator<DataFile> change) {
        UnaryOperator<TimeSpec> each = time -> time.data() == null ? time : time.withData(change.apply(time.data()));
        return NetEdits.mapLengths(model, each)
                .withNodes(model.nodes().stream()
                        .map(node -> node.withTimes(node.times().map(name -> name, each))
                                .withSettings(node.settings()
                                        .map((setting, entries) -> entries.map(
                                                name -> name,
                                                entry -> entry instanceof TimeSpec time ? each.apply(time) : entry))))
                        .toList())
                .withLinks(model.links().stream()
                        .map(link -> link.transit() == null ? link : link.withTransit(each.apply(link.transit())))
                        .toList());
    }

    /** A member of another family with the same mean, which stays an expression if it was one. */
    public static TimeSpec converted(TimeSpec old, Family family, Evaluator evaluator) {
        double mean = mean(old.with(Family.SHIFT, null), evaluator);
        TimeSpec spec = TimeSpec.starter(family, mean > 0 ? mean : 1)
                .with(Family.SHIFT, old.settings().get(Family.SHIFT.name()));
        if (old.data() != null && family.takesData()) {
            return spec.withData(old.data());
        }
        Optional<Key> from =
                carrier(old.family()).filter(key -> !first(old, key).isNumber() && mean > 0);
        Optional<Key> to = carrier(family);
        if (from.isEmpty() || to.isEmpty()) {
            return spec;
        }
        Quantity kept = first(old, from.get());
        return spec.with(to.get(), Cells.of(from.get().unit() == to.get().unit() ? kept : inverse(kept)));
    }

    /**
     * The distribution with another mean, apart from any shift, and the same shape.
     *
     * @param byRate whether the quantity is one over the mean
     */
    public static TimeSpec withMean(TimeSpec spec, Quantity quantity, boolean byRate, Evaluator evaluator) {
        if (spec.family().type().equals(Exponential.BY_MEAN.type())) {
            Family family = byRate ? Exponential.BY_RATE : Exponential.BY_MEAN;
            return new TimeSpec(family, Map.of(family.keys().get(0).name(), Cells.of(quantity)))
                    .with(Family.SHIFT, spec.settings().get(Family.SHIFT.name()));
        }
        Quantity wanted = byRate ? inverse(quantity) : quantity;
        Optional<Key> carrier = carrier(spec.family());
        if (carrier.isPresent()) {
            return spec.with(carrier.get(), Cells.of(wanted));
        }
        TimeSpec plain = spec.with(Family.SHIFT, null);
        double factor = evaluator.require(wanted, "The mean") / mean(plain, evaluator);
        if (!quantity.isNumber() || spec.data() != null || !(factor > 0 && Double.isFinite(factor))) {
            throw new BadInput(
                    "The mean of this distribution follows from its settings. Change those, or type a plain number above 0.");
        }
        return plain.map((cell, unit) -> unit == Key.Unit.TIME
                        ? times(cell, factor)
                        : unit == Key.Unit.RATE ? times(cell, 1 / factor) : cell)
                .with(Family.SHIFT, spec.settings().get(Family.SHIFT.name()));
    }

    /** The key that is the mean, or the rate. */
    public static Optional<Key> carrier(Family family) {
        return family.keys().stream()
                .filter(key -> key.starter().equals("m") || key.equals(Exponential.RATE))
                .findFirst();
    }

    /** What is written under a key that the family must have. */
    public static Quantity first(TimeSpec spec, Key key) {
        return Objects.requireNonNull(spec.settings().get(key.name())).first();
    }

    /** 0 if there is no finite one. */
    public static double mean(TimeSpec spec, Evaluator evaluator) {
        return evaluator
                .distribution(Place.MODEL, spec)
                .map(Distribution::mean)
                .filter(Double::isFinite)
                .orElse(0.0);
    }

    private static Quantity times(Quantity quantity, double factor) {
        return quantity.isNumber()
                ? Quantity.of(Double.parseDouble(quantity.text()) * factor)
                : new Quantity("(" + quantity.text() + ") * " + Numbers.plain(factor));
    }

    private static Quantity inverse(Quantity quantity) {
        String text = quantity.text();
        if (text.startsWith("1 / ") && Expressions.isName(text.substring(4))) {
            return new Quantity(text.substring(4));
        }
        return new Quantity(Expressions.isName(text) || quantity.isNumber() ? "1 / " + text : "1 / (" + text + ")");
    }
}
