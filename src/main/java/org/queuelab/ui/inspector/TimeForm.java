package org.queuelab.ui.inspector;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuelab.distribution.Distribution;
import org.queuelab.distribution.Exponential;
import org.queuelab.distribution.Family;
import org.queuelab.distribution.Key;
import org.queuelab.distribution.Numbers;
import org.queuelab.file.DataFiles;
import org.queuelab.model.Cells;
import org.queuelab.model.DataFile;
import org.queuelab.model.Expressions;
import org.queuelab.model.Model;
import org.queuelab.model.Node;
import org.queuelab.model.Place;
import org.queuelab.model.Quantity;
import org.queuelab.model.TimeSpec;
import org.queuelab.model.edit.NodeEdits;
import org.queuelab.model.edit.SliderEdits;
import org.queuelab.study.Captions;

/** The rows of one distribution. */
final class TimeForm {
    private final Form form;
    private final Slot slot;
    private final Place place;

    /**
     * Where in a model a distribution is kept.
     *
     * @param words what to call it in a slider's name
     * @param like the distribution whose mean it starts with, if it has none yet
     */
    record Slot(
            Place place,
            String words,
            List<Family> families,
            @Nullable TimeSpec like,
            Function<Model, Optional<TimeSpec>> read,
            BiFunction<Model, Optional<TimeSpec>, Model> write) {}

    TimeForm(Form form, Slot slot) {
        this.form = form;
        this.slot = slot;
        this.place = slot.place;
    }

    /** That of a node's times: for all classes or, if one is named, for that class. */
    static TimeForm of(Form form, Node node, @Nullable String className) {
        return new TimeForm(
                form,
                new Slot(
                        Place.node(node.name()).at(node.type().timesKey(className)),
                        node.name() + (className == null ? "" : " " + className),
                        Family.ALL,
                        node.times().shared(),
                        model -> model.node(node.name())
                                .map(present -> present.times().written(className)),
                        (model, spec) -> NodeEdits.change(
                                model,
                                node.name(),
                                present -> present.withTimes(present.times().with(className, spec.orElse(null))))));
    }

    /**
     * Adds the choice of family and its settings.
     *
     * @param none what to call having no distribution, if that is allowed
     */
    void add(String label, @Nullable String none) {
        TimeSpec spec = slot.read.apply(form.model).orElse(null);
        List<Family> families = slot.families;
        List<String> options = Stream.concat(
                        families.stream().map(Family::label),
                        Stream.ofNullable(spec == null && none == null ? "None" : none))
                .toList();
        form.add(new Row.Choice(
                place.field(),
                label,
                options,
                spec == null ? families.size() : families.indexOf(spec.family()),
                (model, index) -> slot.write.apply(
                        model,
                        index == families.size() ? Optional.empty() : Optional.of(converted(families.get(index))))));
        if (spec == null) {
            return;
        }
        if (spec.data() == null) {
            spec.family().keys().forEach(key -> addSetting(spec, key));
        }
        if (spec.family().takesData()) {
            addFile(spec);
        }
        double mean = mean(spec);
        boolean evident = carrier(spec.family()).isPresent() || !families.equals(Family.ALL);
        double written = form.document
                .evaluator()
                .peek(spec.settings().containsKey(Key.MEAN.name()) ? first(spec, Key.MEAN) : null)
                .orElse(mean);
        if (mean > 0 && (!evident || Math.abs(written - mean) > 1e-3 * mean)) {
            form.note(
                    place.field() + "-mean",
                    "Its mean is " + (Numbers.brief(mean) + " " + Captions.unit(Key.Unit.TIME, form.model)).strip()
                            + ".");
        }
    }

    private void addFile(TimeSpec spec) {
        DataFile data = spec.data();
        String column = data == null ? "" : data.column();
        form.add(Row.Typed.text(
                place.at(DataFile.PATH_KEY),
                Row.Look.FIELD,
                "From file",
                data == null ? "" : data.path(),
                "such as times.csv",
                (model, text) -> read(model, spec, text.strip(), column)));
        if (data != null) {
            form.add(Row.Typed.text(
                    place.at(DataFile.COLUMN_KEY),
                    Row.Look.FIELD,
                    "Column",
                    column,
                    "the only one",
                    (model, text) -> read(model, spec, data.path(), text.strip())));
        }
    }

    /** Without a path, the values are typed again. */
    private Model read(Model model, TimeSpec spec, String path, String column) {
        return slot.write.apply(
                model,
                Optional.of(
                        path.isEmpty()
                                ? TimeSpec.starter(spec.family(), mean(spec) > 0 ? mean(spec) : 1)
                                : spec.withData(DataFiles.read(
                                        path, column, form.document.file().orElse(null)))));
    }

    void addShift() {
        slot.read
                .apply(form.model)
                .filter(spec -> slot.families.equals(Family.ALL))
                .ifPresent(spec -> addSetting(spec, Family.SHIFT));
    }

    private void addSetting(TimeSpec spec, Key key) {
        Cells cells = spec.settings().get(key.name());
        String words = slot.words + " " + key.label().toLowerCase(Locale.ROOT);
        boolean optional = key.equals(Family.SHIFT);
        if (key.shape() == Key.Shape.NUMBER) {
            form.number(
                    place.at(key.name()),
                    key.label(),
                    cells == null ? null : cells.first(),
                    optional ? "none" : "",
                    SliderEdits.Hint.of(words, key.unit()),
                    (model, typed) -> change(
                            model, key, typed.isEmpty() && optional ? null : Cells.of(typed.orElse(new Quantity("")))));
        } else {
            form.numbers(
                    place.at(key.name()),
                    key.label(),
                    cells == null ? "" : cells.text(),
                    key.shape() == Key.Shape.LIST ? "1, 2, 3" : "1, 2; 3, 4",
                    words,
                    (model, text) -> change(model, key, Cells.parse(text, key.shape())));
        }
    }

    /** A member of another family with the same mean, which stays an expression if it was one. */
    private TimeSpec converted(Family family) {
        TimeSpec old = slot.read
                .apply(form.model)
                .or(() -> Optional.ofNullable(slot.like))
                .orElse(TimeSpec.starter(Exponential.BY_MEAN, slot.families.equals(Family.ALL) ? 1 : 2));
        double mean = mean(old.with(Family.SHIFT, null));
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

    /** The key that is the mean, or the rate. */
    private static Optional<Key> carrier(Family family) {
        return family.keys().stream()
                .filter(key -> key.starter().equals("m") || key.equals(Exponential.RATE))
                .findFirst();
    }

    private static Quantity inverse(Quantity quantity) {
        String text = quantity.text();
        if (text.startsWith("1 / ") && Expressions.isName(text.substring(4))) {
            return new Quantity(text.substring(4));
        }
        return new Quantity(Expressions.isName(text) ? "1 / " + text : "1 / (" + text + ")");
    }

    private static Quantity first(TimeSpec spec, Key key) {
        return Objects.requireNonNull(spec.settings().get(key.name())).first();
    }

    /** 0 if there is no finite one. */
    private double mean(TimeSpec spec) {
        return form.document
                .evaluator()
                .distribution(place, spec)
                .map(Distribution::mean)
                .filter(Double::isFinite)
                .orElse(0.0);
    }

    private Model change(Model model, Key key, @Nullable Cells cells) {
        return slot.read
                .apply(model)
                .map(spec -> slot.write.apply(model, Optional.of(spec.with(key, cells))))
                .orElse(model);
    }
}
