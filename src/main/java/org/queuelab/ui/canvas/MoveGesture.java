package org.queuelab.ui.canvas;

import javafx.scene.input.MouseEvent;
import org.queuelab.figure.diagram.Diagram;
import org.queuelab.figure.diagram.Footprint;
import org.queuelab.model.Point;
import org.queuelab.model.edit.NodeEdits;
import org.queuelab.ui.state.Document;

/** Dragging a node moves it. */
final class MoveGesture implements Gesture {
    private final Viewport viewport;
    private final Document document;
    private final Diagram diagram;
    private final Footprint node;
    private final Point grabbed;

    MoveGesture(Viewport viewport, Document document, Diagram diagram, Footprint node, MouseEvent press) {
        this.viewport = viewport;
        this.document = document;
        this.diagram = diagram;
        this.node = node;
        this.grabbed = viewport.pointer(press);
    }

    @Override
    public void drag(MouseEvent event) {
        if (event.isStillSincePress()) {
            return;
        }
        Point pointer = viewport.pointer(event);
        Point at = Gesture.snapped(
                node.at().plus(pointer.x() - grabbed.x(), pointer.y() - grabbed.y()),
                diagram.nodes().stream().filter(other -> !other.equals(node)));
        document.editInGesture(
                model -> NodeEdits.change(model, node.name(), moved -> moved.drawn(at, moved.flipped())));
    }

    @Override
    public void release(MouseEvent event) {
        document.endGesture();
    }
}
