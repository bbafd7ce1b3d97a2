package org.queuelab.ui;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import javafx.beans.InvalidationListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;
import org.queuelab.model.Against;
import org.queuelab.model.Model;
import org.queuelab.model.Place;
import org.queuelab.model.edit.ChartEdits;
import org.queuelab.model.edit.NodeEdits;
import org.queuelab.ui.results.SolverBar;
import org.queuelab.ui.state.Answers;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.whatif.WhatIfPanel;
import org.queuelab.ui.widget.Dialogs;
import org.queuelab.ui.widget.Ui;

/** The menu bar. */
final class Menus {
    private static final double ZOOM_STEP = 1.25;
    private static final String HOW_TO = """
            Add a node: drag its symbol from the left.
            Link: drag from the blue port beside a node to another node.
            Edit: click a node or a link, and type on the right.
            Rename: double-click a node. Delete: press Delete.
            Zoom: turn the mouse wheel. Pan: drag the paper.
            Make a slider: click the small slider at the end of a number.
            Closed network: click the paper, and give a population.

            Every edit solves the model again. Under each queue, ρ is its load, \
            N the mean number there, and wait the mean time before service.""";

    private Menus() {}

    static MenuBar of(
            Document document,
            Answers answers,
            FileActions files,
            Dialogs dialogs,
            Editor editor,
            Runnable gallery,
            Runnable quit) {

        Menu export = menu("Export", editor.charts.exportItems());
        MenuItem save = keyed("Save", "Shortcut+S", files::save);
        MenuItem saveAs = keyed("Save as…", "Shortcut+Shift+S", files::saveAs);
        Menu file = menu(
                "File",
                List.of(
                        keyed("New", "Shortcut+N", () -> files.start(Model.BLANK)),
                        keyed("Open…", "Shortcut+O", files::open),
                        recent(files),
                        Ui.item("Examples…", gallery),
                        new SeparatorMenuItem(),
                        save,
                        saveAs,
                        export,
                        new SeparatorMenuItem(),
                        keyed("Quit", "Shortcut+Q", quit)));
        Menu view = menu(
                "View",
                List.of(
                        keyed("Zoom in", "Shortcut+Equals", () -> editor.canvas.zoomBy(ZOOM_STEP)),
                        keyed("Zoom out", "Shortcut+Minus", () -> editor.canvas.zoomBy(1 / ZOOM_STEP)),
                        keyed("Fit the drawing", "Shortcut+0", editor.canvas::fit)));
        // A menu takes no focus, so a field that is being typed in would go without handing over its text.
        BiFunction<String, Runnable, MenuItem> leaving = (text, action) -> Ui.item(text, () -> {
            editor.canvas.requestFocus();
            action.run();
        });
        Menu model = menu(
                "Model",
                List.of(
                        leaving.apply("Name and time unit", () -> document.select(Place.MODEL)),
                        leaving.apply("Kinds of customer", document::selectClasses),
                        leaving.apply("Add a parameter", () -> WhatIfPanel.addParameter(document)),
                        leaving.apply("Replace a part by one queue…", editor.inspector::offerAggregation)));
        Menu edit = edit(document, editor);
        MenuItem watch = keyed("", "F5", editor::toggleWatching);
        watch.textProperty().bind(editor.watching.active().map(on -> on ? "Stop watching" : "Watch it run"));
        Menu solve = menu("Solve", SolverBar.items(answers));
        solve.getItems()
                .addAll(
                        new SeparatorMenuItem(),
                        Ui.item("Compare solvers", editor.results::compare),
                        watch,
                        Ui.item("Stop the simulation", answers::stop));
        Menu study = study(document, editor);
        List.of(save, saveAs, export, edit, view, model, solve, study)
                .forEach(item -> item.disableProperty().bind(document.opened().map(count -> count.intValue() == 0)));
        return new MenuBar(
                file,
                edit,
                view,
                model,
                solve,
                study,
                menu("Help", List.of(keyed("How to draw", "F1", () -> dialogs.tell("How to draw", HOW_TO)))));
    }

    private static Menu study(Document document, Editor editor) {
        return menu(
                "Study",
                List.of(
                        keyed("Pin to compare", "Shortcut+P", () -> WhatIfPanel.pin(document)),
                        keyed("Meet a target…", "Shortcut+T", editor.results::seek),
                        new SeparatorMenuItem(),
                        Ui.item("New chart", () -> editor.charts.add(ChartEdits.usual(document.model()))),
                        Ui.item("New sensitivity chart", () -> editor.charts.add(Against.SENSITIVITY))));
    }

    private static Menu edit(Document document, Editor editor) {
        MenuItem undo = keyed("Undo", "Shortcut+Z", document::undo);
        MenuItem redo = keyed("Redo", "Shortcut+Shift+Z", document::redo);
        MenuItem rename = keyed("Rename", "F2", editor.inspector::focusName);
        MenuItem flip = keyed(
                "Flip",
                "Shortcut+R",
                () -> document.edit(model -> NodeEdits.change(
                        model,
                        document.selection().getValue().owner(),
                        node -> node.drawn(node.at(), !node.flipped()))));
        MenuItem delete = Ui.item("Delete", document::deleteSelection);
        undo.disableProperty().bind(document.cannotUndo());
        redo.disableProperty().bind(document.cannotRedo());
        ObservableValue<Place.Kind> kind = document.selection().map(Place::kind);
        rename.disableProperty()
                .bind(kind.map(selected -> selected == Place.Kind.LINK || selected == Place.Kind.CLASS));
        flip.disableProperty().bind(kind.map(selected -> selected != Place.Kind.NODE));
        delete.disableProperty()
                .bind(kind.map(selected -> !Set.of(
                                Place.Kind.NODE,
                                Place.Kind.LINK,
                                Place.Kind.REGION,
                                Place.Kind.SCENARIO,
                                Place.Kind.CHART)
                        .contains(selected)));
        return menu("Edit", List.of(undo, redo, new SeparatorMenuItem(), rename, flip, delete));
    }

    private static Menu recent(FileActions files) {
        Menu recent = new Menu("Open recent");
        InvalidationListener fill = changed -> {
            recent.getItems()
                    .setAll(files.recent().stream()
                            .map(path -> Ui.item(path.toString(), () -> files.open(path)))
                            .toList());
            recent.setDisable(files.recent().isEmpty());
        };
        files.recent().addListener(fill);
        fill.invalidated(files.recent());
        return recent;
    }

    private static Menu menu(String title, List<MenuItem> items) {
        Menu menu = new Menu(title);
        menu.getItems().setAll(items);
        return menu;
    }

    private static MenuItem keyed(String text, String keys, Runnable action) {
        MenuItem item = Ui.item(text, action);
        item.setAccelerator(KeyCombination.keyCombination(keys));
        return item;
    }
}
