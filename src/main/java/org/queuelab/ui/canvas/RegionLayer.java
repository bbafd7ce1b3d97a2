package org.queuelab.ui.canvas;

import java.util.List;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.shape.Rectangle;
import org.queuelab.figure.diagram.Diagram;
import org.queuelab.figure.diagram.Labels;
import org.queuelab.model.Place;
import org.queuelab.model.Problem;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.widget.Ui;

/** The regions of the drawing: a dashed frame round the nodes of each, with its name and its limit. */
final class RegionLayer extends Group {
    private final Document document;

    RegionLayer(Document document) {
        this.document = document;
    }

    void show(Diagram diagram, List<Problem> problems) {
        getChildren().clear();
        diagram.regions(document.model()).forEach((region, box) -> {
            Place place = Place.region(region.name());
            Rectangle frame =
                    Ui.styled(new Rectangle(box.left(), box.top(), box.width(), box.height()), "region-frame");
            frame.setMouseTransparent(true);
            Label title = Ui.label(Labels.ofRegion(region, document.evaluator()), "region-title");
            title.setMaxWidth(Math.max(170, box.width() - 8));
            title.relocate(box.left() + 4, box.top() + 2);
            Group view = Ui.styled(new Group(frame, title), "region");
            view.setOnMousePressed(event -> document.select(place));
            Ui.state(view, "selected", place.equals(document.selection().getValue()));
            Ui.state(
                    view,
                    "error",
                    problems.stream()
                            .anyMatch(problem -> problem.isError()
                                    && problem.place().element().equals(place)));
            getChildren().add(view);
        });
    }
}
