package org.queuelab.ui.canvas;

import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;
import org.queuelab.figure.diagram.Box;
import org.queuelab.model.Point;
import org.queuelab.ui.widget.Ui;

/** JavaFX shapes for the diagram's boxes and points. */
final class Shapes {
    private Shapes() {}

    static Rectangle place(Rectangle rectangle, Box box) {
        rectangle.setX(box.left());
        rectangle.setY(box.top());
        rectangle.setWidth(box.width());
        rectangle.setHeight(box.height());
        return rectangle;
    }

    static Rectangle of(Box box, String style) {
        return Ui.styled(place(new Rectangle(), box), style);
    }

    static Line line(Point from, Point to, String style) {
        return Ui.styled(new Line(from.x(), from.y(), to.x(), to.y()), style);
    }
}
