package org.queuelab.ui.canvas;

import java.util.Comparator;
import java.util.stream.Stream;
import javafx.scene.input.MouseEvent;
import org.queuelab.figure.diagram.Footprint;
import org.queuelab.model.Point;

/** What a press of the mouse starts on the drawing. */
interface Gesture {
    /** Nodes sit on a grid this fine, so that links come out straight. */
    double GRID = 10;

    Gesture NONE = event -> {};

    void drag(MouseEvent event);

    default void release(MouseEvent event) {}

    /** The nearest point of the grid, or of a row that another node is on. */
    static Point snapped(Point point, Stream<Footprint> others) {
        double y = others.map(other -> other.at().y())
                .filter(row -> Math.abs(row - point.y()) <= GRID)
                .min(Comparator.comparingDouble(row -> Math.abs(row - point.y())))
                .orElse(Math.rint(point.y() / GRID) * GRID);
        return new Point(Math.rint(point.x() / GRID) * GRID + 0.0, y + 0.0);
    }
}
