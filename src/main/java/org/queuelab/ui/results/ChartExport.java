package org.queuelab.ui.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.MenuItem;
import org.queuelab.figure.ChartFormat;
import org.queuelab.file.TextFiles;
import org.queuelab.model.BadInput;
import org.queuelab.study.Plot;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.widget.Dialogs;
import org.queuelab.ui.widget.Ui;

/** Writes a chart to a file that the user chooses. */
record ChartExport(Document document, Dialogs dialogs) {
    /**
     * Fresh items, one for each format.
     *
     * @param word ends the name that is suggested for the file
     * @param plot absent while there is none, or it is out of date
     */
    List<MenuItem> items(String title, String word, ObservableValue<Optional<Plot>> plot) {
        List<MenuItem> items = new ArrayList<>();
        for (ChartFormat format : ChartFormat.values()) {
            MenuItem item = Ui.item(
                    title + " chart as " + format + "…",
                    () -> plot.getValue().ifPresent(shown -> export(shown, word, format)));
            item.disableProperty().bind(plot.map(Optional::isEmpty));
            items.add(item);
        }
        return items;
    }

    private void export(Plot plot, String word, ChartFormat format) {
        dialogs.chooseTarget(document.model().title() + " " + word, format.extension(), document.file())
                .ifPresent(path -> {
                    try {
                        TextFiles.write(path, format.render(plot));
                        document.notice().set("The chart is in " + path + ".");
                    } catch (BadInput e) {
                        dialogs.tell("The chart was not exported", e.getMessage());
                    }
                });
    }
}
