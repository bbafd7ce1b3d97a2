package org.queuelab.ui.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Label;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.fx.ChartCanvas;
import org.queuelab.figure.ChartFormat;
import org.queuelab.figure.Charts;
import org.queuelab.file.TextFiles;
import org.queuelab.model.BadInput;
import org.queuelab.study.Plot;
import org.queuelab.study.StandardPlots;
import org.queuelab.ui.state.Answers;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.widget.Dialogs;
import org.queuelab.ui.widget.Ui;

/** The two charts that every model gets, and their export. */
public final class ChartsPane extends StackPane {
    private final Document document;
    private final Answers answers;
    private final Dialogs dialogs;
    private final HBox row = new HBox(16);
    private final Label empty = Ui.label("", "hint");
    private final List<ChartCanvas> canvases = new ArrayList<>();

    public ChartsPane(Document document, Answers answers, Dialogs dialogs) {
        this.document = document;
        this.answers = answers;
        this.dialogs = dialogs;
        getStyleClass().add("charts");
        getChildren().addAll(row, empty);
        Ui.fadeWhile(this, answers.plotsStale());
        answers.plots().addListener((source, before, after) -> refresh());
        Runnable explain = () -> empty.setText(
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
        List<MenuItem> items = new ArrayList<>();
        addItems(items, "number", StandardPlots::number);
        items.add(new SeparatorMenuItem());
        addItems(items, "waiting", StandardPlots::waiting);
        return items;
    }

    private void addItems(List<MenuItem> items, String chart, Function<StandardPlots, Plot> which) {
        for (ChartFormat format : ChartFormat.values()) {
            String title = chart.equals("number") ? "Number" : "Waiting time";
            MenuItem item = Ui.item(
                    title + " chart as " + format + "…",
                    () -> answers.plots().getValue().map(which).ifPresent(plot -> export(plot, chart, format)));
            item.disableProperty()
                    .bind(Bindings.createBooleanBinding(
                            () -> answers.plots().getValue().isEmpty()
                                    || answers.plotsStale().getValue(),
                            answers.plots(),
                            answers.plotsStale()));
            items.add(item);
        }
    }

    private void export(Plot plot, String chart, ChartFormat format) {
        dialogs.chooseTarget(document.model().title() + " " + chart, format.extension(), document.file())
                .ifPresent(path -> {
                    try {
                        TextFiles.write(path, format.render(plot));
                        document.notice().set("The chart is in " + path + ".");
                    } catch (BadInput e) {
                        dialogs.tell("The chart was not exported", e.getMessage());
                    }
                });
    }

    private void refresh() {
        Optional<StandardPlots> plots = answers.plots().getValue();
        row.setVisible(plots.isPresent());
        empty.setVisible(plots.isEmpty());
        try {
            plots.ifPresent(both -> {
                show(0, both.number());
                show(1, both.waiting());
            });
        } catch (BadInput e) {
            empty.setText(e.getMessage());
            empty.setVisible(true);
        }
    }

    private void show(int index, Plot plot) {
        JFreeChart chart = Charts.of(plot);
        if (index < canvases.size()) {
            canvases.get(index).setChart(chart);
            return;
        }
        ChartCanvas canvas = Ui.named("chart-" + index, new ChartCanvas(chart));
        canvas.setMouseTransparent(true); // its own zoom would be undone by the next solve
        canvas.setManaged(false);
        Pane holder = new Pane(canvas);
        holder.setPrefWidth(0);
        HBox.setHgrow(holder, Priority.ALWAYS);
        canvas.widthProperty().bind(holder.widthProperty());
        canvas.heightProperty().bind(holder.heightProperty());
        canvases.add(canvas);
        row.getChildren().add(holder);
    }
}
