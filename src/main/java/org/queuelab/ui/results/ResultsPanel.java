package org.queuelab.ui.results;

import java.util.function.Consumer;
import javafx.geometry.Pos;
import javafx.scene.control.MenuButton;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.StackPane;
import org.queuelab.model.Place;
import org.queuelab.ui.state.Answers;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.state.Watching;
import org.queuelab.ui.widget.Dialogs;
import org.queuelab.ui.widget.Ui;

/** The tabs under the drawing. */
public final class ResultsPanel extends StackPane {
    private final Tab comparison = new Tab("Solvers");

    public ResultsPanel(
            Document document,
            Answers answers,
            Watching watching,
            Dialogs dialogs,
            ChartsPane charts,
            Consumer<Place> goTo) {
        Tab chartTab = new Tab("Charts", charts);
        Tab problems = new Tab("", Ui.scrolling(new ProblemList(answers, goTo)));

        answers.onChange(
                () -> problems.setText("Problems (" + answers.problems().size() + ")"));
        Tab measures = new Tab("Measures");
        measures.setContent(new MeasuresPane(document, answers, measures.selectedProperty()));
        comparison.setContent(new ComparisonTable(answers, comparison.selectedProperty()));
        Tab overTime = new Tab("Over time");
        overTime.setContent(new TimePane(document, answers, dialogs, overTime.selectedProperty()));
        TabPane tabs = new TabPane(
                chartTab,
                new Tab("Results", new ResultsTable(document, answers)),
                measures,
                overTime,
                comparison,
                problems);
        Tab live = new Tab("Live run");
        live.setContent(new WatchPane(document, answers, watching, dialogs, live.selectedProperty()));
        watching.active().addListener((source, before, on) -> {
            if (on) {
                tabs.getTabs().add(live);
                tabs.getSelectionModel().select(live);
            } else {
                tabs.getSelectionModel()
                        .select(
                                live.isSelected()
                                        ? chartTab
                                        : tabs.getSelectionModel().getSelectedItem());
                tabs.getTabs().remove(live);
            }
        });
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        MenuButton export = Ui.named("export", Ui.styled(new MenuButton("Export"), "link-menu"));
        export.getItems().setAll(charts.exportItems());
        export.visibleProperty().bind(chartTab.selectedProperty());
        setAlignment(export, Pos.TOP_RIGHT);
        getStyleClass().add("results-panel");
        getChildren().addAll(tabs, export);
    }

    /** Shows every solver that fits, side by side. */
    public void compare() {
        comparison.getTabPane().getSelectionModel().select(comparison);
    }
}
