package org.queuelab.ui.canvas;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javafx.scene.Group;
import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import org.queuelab.figure.diagram.Diagram;
import org.queuelab.figure.diagram.Labels;
import org.queuelab.model.Place;
import org.queuelab.model.Point;
import org.queuelab.model.Problem;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.widget.Ui;

/** The links of the drawing, with their labels. */
final class LinkLayer extends Group {
    private final Document document;
    private final Map<Group, Integer> views = new LinkedHashMap<>();
    private @Nullable Diagram drawn;
    private Map<Integer, String> texts = Map.of();

    LinkLayer(Document document) {
        this.document = document;
    }

    void show(Diagram diagram) {
        Map<Integer, String> labels = new HashMap<>();
        diagram.routes()
                .keySet()
                .forEach(link -> labels.put(link, Labels.ofLink(document.model(), document.evaluator(), link)));
        if (diagram.equals(drawn) && labels.equals(texts)) {
            return;
        }
        drawn = diagram;
        texts = labels;
        views.clear();
        Map<Integer, Point> places = diagram.placeLabels(labels);
        diagram.routes().forEach((link, route) -> {
            Group view = Ui.styled(new Group(Ui.path(route.path(), "link-reach"), Symbols.of(route)), "link");
            Point place = places.get(link);
            if (place != null) {
                Centred label = new Centred("link-label", new Label(labels.get(link)));
                label.moveTo(place.x(), place.y());
                views.put(Ui.styled(new Group(label), "link", "labelled"), link);
            }
            views.put(view, link);
        });
        views.forEach((view, link) -> view.setOnMousePressed(event -> document.select(Place.link(link))));
        getChildren().setAll(views.keySet());
    }

    void mark(Place selected, List<Problem> problems) {
        views.forEach((view, link) -> {
            boolean chosen = selected.equals(Place.link(link));
            Ui.state(view, "selected", chosen);
            Ui.state(
                    view,
                    "error",
                    problems.stream()
                            .anyMatch(problem -> problem.place().element().equals(Place.link(link))));
            // Links may share a line: labels go over all lines, and the chosen line over the others.
            view.setViewOrder(view.getStyleClass().contains("labelled") ? -2 : chosen ? -1 : 0);
        });
    }
}
