package org.queuelab.ui;

import java.util.Locale;
import java.util.Optional;
import javafx.beans.binding.BooleanBinding;
import javafx.geometry.Orientation;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import org.queuelab.model.Problem;
import org.queuelab.solve.Result;
import org.queuelab.ui.canvas.NetworkCanvas;
import org.queuelab.ui.canvas.Palette;
import org.queuelab.ui.export.Exports;
import org.queuelab.ui.inspector.Inspector;
import org.queuelab.ui.results.ChartsPane;
import org.queuelab.ui.results.ResultsPanel;
import org.queuelab.ui.results.RunProgress;
import org.queuelab.ui.results.SolverBar;
import org.queuelab.ui.state.Answers;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.state.Watching;
import org.queuelab.ui.whatif.WhatIfPanel;
import org.queuelab.ui.widget.Dialogs;
import org.queuelab.ui.widget.Ui;

/** Everything under the menu bar while a model is open. */
final class Editor extends BorderPane {
    private static final String UNDO_ICON = "M4 0L0 4L4 8M0 4H9A4.5 4.5 0 0 1 9 13H5";
    private static final String REDO_ICON = "M10 0L14 4L10 8M14 4H5A4.5 4.5 0 0 0 5 13H9";
    private static final double DRAWING_SHARE = 0.56;

    final NetworkCanvas canvas;
    final Inspector inspector;
    final ChartsPane charts;
    final ResultsPanel results;
    final Watching watching;

    Editor(Document document, Answers answers, FileActions files, Dialogs dialogs) {
        inspector = new Inspector(document, answers);
        watching = new Watching(document, answers);
        canvas = new NetworkCanvas(document, answers, watching, inspector::focusName);
        Exports exports =
                new Exports(document, answers, dialogs, () -> getScene().getWindow());
        charts = new ChartsPane(document, answers, exports);
        results = new ResultsPanel(document, answers, watching, dialogs, exports, charts, place -> {
            document.select(place);
            canvas.revealSelection();
        });
        BorderPane above = new BorderPane(
                canvas, null, Ui.styled(Ui.scrolling(inspector), "side"), null, new Palette(canvas, document));
        BorderPane below = new BorderPane(
                results, null, Ui.styled(new WhatIfPanel(document, answers, results::seek), "side"), null, null);
        above.setMinHeight(200);
        below.setMinHeight(200);
        SplitPane split = new SplitPane(above, below);
        split.setOrientation(Orientation.VERTICAL);
        split.setDividerPositions(DRAWING_SHARE);
        setTop(toolBar(document, answers, files));
        setCenter(split);
        setBottom(statusLine(document, answers));
    }

    void toggleWatching() {
        canvas.requestFocus(); // a field that is being typed in hands over its text
        watching.active().set(!watching.active().get());
    }

    private HBox toolBar(Document document, Answers answers, FileActions files) {
        Button watch = Ui.named("watch", Ui.button("", this::toggleWatching, "primary"));
        watch.textProperty().bind(watching.active().map(on -> on ? "■ Stop watching" : "▶ Watch it run"));
        return Ui.styled(
                new HBox(
                        Ui.button("Open", files::open),
                        Ui.named("save", Ui.button("Save", files::save)),
                        iconButton("Undo", UNDO_ICON, document::undo, document.cannotUndo()),
                        iconButton("Redo", REDO_ICON, document::redo, document.cannotRedo()),
                        Ui.button("Fit", canvas::fit),
                        Ui.spring(),
                        new SolverBar(answers),
                        Ui.named("compare", Ui.button("Compare solvers", results::compare)),
                        watch),
                "tools");
    }

    private static Button iconButton(String name, String icon, Runnable action, BooleanBinding disabled) {
        Button button = Ui.named(name.toLowerCase(Locale.ROOT), Ui.button("", action));
        button.setGraphic(Ui.path(icon, "icon"));
        button.setTooltip(Ui.tip(name));
        button.setAccessibleText(name);
        button.disableProperty().bind(disabled);
        return button;
    }

    private HBox statusLine(Document document, Answers answers) {
        Label status = Ui.named("status", new Label());
        Label zoom = Ui.named("zoom", new Label());
        zoom.setMinWidth(USE_PREF_SIZE);
        zoom.textProperty().bind(canvas.zoom().map(scale -> Math.round(100 * scale.doubleValue()) + "%"));
        Runnable refresh = () -> {
            String notice = document.notice().get();
            Optional<String> error = answers.problems().stream()
                    .filter(Problem::isError)
                    .map(Problem::message)
                    .findFirst();
            String summary = answers.resultStale().getValue()
                    ? "Solving…"
                    : answers.result().map(Result::summary).orElse("");
            status.setText(notice.isEmpty() ? error.orElse(summary) : notice);
            Ui.state(status, "error", notice.isEmpty() && error.isPresent());
        };
        document.notice().addListener((source, before, after) -> refresh.run());
        answers.resultStale().addListener((source, before, after) -> refresh.run());
        answers.onChange(refresh);
        return Ui.styled(new HBox(status, Ui.spring(), new RunProgress(answers), zoom), "status-line");
    }
}
