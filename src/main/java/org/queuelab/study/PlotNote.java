package org.queuelab.study;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.queuelab.distribution.Numbers;
import org.queuelab.model.Words;
import org.queuelab.solve.Accuracy;
import org.queuelab.solve.Result;

/** The line under a chart's title: how accurate its points are, and why any are missing. */
public final class PlotNote {
    private final Set<Accuracy> kinds = EnumSet.noneOf(Accuracy.class);
    private final Set<String> gaps = new TreeSet<>();

    static String of(List<Result> results, double confidence) {
        PlotNote note = new PlotNote();
        results.forEach(note::add);
        return note.text(confidence);
    }

    /** A note with the accuracy of any added curves that it does not mention yet. */
    static String widened(String note, List<Plot.Curve> curves) {
        List<String> more = curves.stream()
                .flatMap(curve -> curve.samples().stream())
                .filter(sample -> sample.y().number().isPresent())
                .map(sample -> sample.accuracy().word())
                .distinct()
                .filter(word -> !note.toLowerCase(Locale.ROOT).contains(word))
                .toList();
        return more.isEmpty() ? note : note + "; some pinned values are " + Words.list(more, "or");
    }

    public void add(Result result) {
        kinds.add(result.solver().accuracy());
        if (result.solution().tooShort()) {
            gaps.add("the run was too short");
        }
        if (result.instability().exists()
                && result.solution().values().values().stream()
                        .anyMatch(value -> value.number().isEmpty())) {
            gaps.add("a queue is overloaded");
        }
    }

    public String text(double confidence) {
        return Words.capitalized(Words.list(kinds.stream().map(Accuracy::word).toList(), "or")) + " values"
                + (kinds.contains(Accuracy.SIMULATED)
                        ? ", with " + Numbers.plain(100 * confidence) + "% intervals"
                        : "")
                + (gaps.isEmpty() ? "" : "; none where " + Words.list(gaps, "or"));
    }
}
