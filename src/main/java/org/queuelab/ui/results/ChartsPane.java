package org.queuelab.ui.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.StackPane;
import org.queuelab.study.Plot;
import org.queuelab.study.StandardPlots;
import org.queuelab.ui.state.Answers;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.widget.Dialogs;
import org.queuelab.ui.widget.Ui;

/** The two charts that every model gets. */
public final class ChartsPane extends StackPane {
    private final Answers answers;
    private final ChartExport export;

    public ChartsPane(Document document, Answers answers, Dialogs dialogs) {
        this.answers = answers;
        this.export = new ChartExport(document, dialogs);
        ChartRow row = new ChartRow("chart");
        getChildren().add(row);
        Ui.fadeWhile(row, answers.plotsStale());
        answers.plots()
                .addListener((source, before, after) ->
                        row.show(after.map(both -> List.of(both.number(), both.waiting()))
                                .orElse(List.of())));
        Runnable explain = () -> row.hint(
                answers.result()
                                .filter(result -> !result.network().stations().isEmpty()
                                        && result.instability().deadlocked().isEmpty())
                                .isEmpty()
                        ? "Charts appear here as soon as the model has an answer."
                        : answers.plotsStale().getValue() || answers.isBusy()
                                ? "Drawing the charts…"
                                : "A chart takes many solves, and this model is too slow to solve for that.");
        answers.onChange(explain);
        answers.plotsStale().addListener((source, before, after) -> explain.run());
    }

    /** Fresh items that export either chart in each format. */
    public List<MenuItem> exportItems() {
        List<MenuItem> items = new ArrayList<>(export.items("Number", "number", current(StandardPlots::number)));
        items.add(new SeparatorMenuItem());
        items.addAll(export.items("Waiting time", "waiting", current(StandardPlots::waiting)));
        return items;
    }

    private ObservableValue<Optional<Plot>> current(Function<StandardPlots, Plot> which) {
        return Bindings.createObjectBinding(
                () -> answers.plots()
                        .getValue()
                        .filter(fresh -> !answers.plotsStale().getValue())
                        .map(which),
                answers.plots(),
                answers.plotsStale());
    }
}
