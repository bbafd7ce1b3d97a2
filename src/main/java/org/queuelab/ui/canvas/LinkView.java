package org.queuelab.ui.canvas;

import java.util.Optional;
import java.util.stream.IntStream;
import javafx.scene.Group;
import javafx.scene.shape.SVGPath;
import org.jspecify.annotations.Nullable;
import org.queuelab.figure.diagram.Route;
import org.queuelab.model.Point;
import org.queuelab.ui.widget.Ui;

/** The line and the arrowhead of one link. */
final class LinkView extends Group {
    private final SVGPath line = Ui.path("", "link-line");
    private final SVGPath arrow = Ui.path("", "link-arrow");
    private @Nullable Route route;
    private boolean unused;
    private boolean raised;

    LinkView() {
        getStyleClass().add("link");
        getChildren().addAll(line, arrow);
    }

    /** Says by how much the line has moved, if it has kept its shape. */
    Optional<Point> show(Route next) {
        Route old = route;
        route = next;
        if (next.equals(old)) {
            return Optional.of(new Point(0, 0));
        }
        line.setContent(next.path());
        arrow.setContent(next.arrowhead());
        if (old == null || old.corners().size() != next.corners().size()) {
            return Optional.empty();
        }
        Point by = next.corners()
                .get(0)
                .plus(-old.corners().get(0).x(), -old.corners().get(0).y());
        return Optional.of(by)
                .filter(any -> IntStream.range(0, old.corners().size())
                        .allMatch(i -> old.corners()
                                        .get(i)
                                        .plus(by.x(), by.y())
                                        .distance(next.corners().get(i))
                                < 0.01));
    }

    void setWidth(double width) {
        line.setStrokeWidth(width);
        arrow.setStrokeWidth(Math.max(0, width - 2) * 0.8);
    }

    /** Fades a link that the chosen class does not take. */
    void setUnused(boolean now) {
        unused = now;
        setOpacity(now ? 0.22 : 1);
        raise(raised);
    }

    void raise(boolean now) {
        raised = now;
        setViewOrder(raised ? -1 : unused ? 1 : 0);
    }
}
