package org.queuelab.ui.results;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.fx.ChartCanvas;
import org.queuelab.figure.Charts;
import org.queuelab.model.BadInput;
import org.queuelab.study.Plot;
import org.queuelab.ui.widget.Ui;

/** Charts side by side, or a hint while there are none. */
final class ChartRow extends StackPane {
    private final String id;
    private final HBox row = new HBox(16);
    private final Label hint = Ui.paragraph("", "hint");
    private final List<ChartCanvas> canvases = new ArrayList<>();

    /** Takes what its charts' ids start with. */
    ChartRow(String id) {
        this.id = id;
        getStyleClass().add("charts");
        getChildren().addAll(row, hint);
    }

    void hint(String text) {
        hint.setText(text);
    }

    void show(List<Plot> plots) {
        row.setVisible(!plots.isEmpty());
        hint.setVisible(plots.isEmpty());
        try {
            for (int i = 0; i < plots.size(); i++) {
                show(i, Charts.of(plots.get(i)));
            }
            for (int i = 0; i < canvases.size() && !plots.isEmpty(); i++) {
                Ui.show(row.getChildren().get(i), i < plots.size());
            }
        } catch (BadInput e) {
            hint.setText(e.getMessage());
            hint.setVisible(true);
        }
    }

    private void show(int index, JFreeChart chart) {
        if (index < canvases.size()) {
            canvases.get(index).setChart(chart);
            return;
        }
        ChartCanvas canvas = Ui.named(id + "-" + index, new ChartCanvas(chart));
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
