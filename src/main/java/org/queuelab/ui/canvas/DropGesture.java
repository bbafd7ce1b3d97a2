package org.queuelab.ui.canvas;

import java.util.Comparator;
import java.util.stream.Stream;
import javafx.scene.Group;
import javafx.scene.input.MouseEvent;
import org.queuelab.figure.diagram.Footprint;
import org.queuelab.figure.diagram.Symbol;
import org.queuelab.model.NodeType;
import org.queuelab.model.Place;
import org.queuelab.model.Point;
import org.queuelab.model.edit.NodeEdits;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.widget.Ui;

/** Dragging a symbol from the palette adds a node where it is dropped; a plain click adds one at a free place. */
final class DropGesture implements Gesture {
    private static final double NEXT_COLUMN = 220;

    private final NetworkCanvas canvas;
    private final Document document;
    private final NodeType type;
    private final Group ghost;

    DropGesture(NetworkCanvas canvas, Document document, NodeType type) {
        this.canvas = canvas;
        this.document = document;
        this.type = type;
        this.ghost = Ui.styled(Symbols.of(Symbol.of(type, Symbol.Style.PLAIN, 0), false), "ghost");
    }

    @Override
    public void drag(MouseEvent event) {
        Point at = place(event);
        ghost.setTranslateX(at.x());
        ghost.setTranslateY(at.y());
        canvas.overlay().getChildren().setAll(ghost);
    }

    @Override
    public void release(MouseEvent event) {
        canvas.overlay().getChildren().clear();
        if (event.isStillSincePress()) {
            addAtFreePlace();
        } else if (canvas.getLayoutBounds().contains(canvas.sceneToLocal(event.getSceneX(), event.getSceneY()))) {
            add(place(event));
        }
    }

    private void addAtFreePlace() {
        add(canvas.diagram().nodes().stream()
                .map(Footprint::at)
                .max(Comparator.comparingDouble(Point::x))
                .map(last -> last.plus(NEXT_COLUMN, 0))
                .orElseGet(() -> Gesture.snapped(
                        canvas.viewport().toDrawing(NEXT_COLUMN / 2, canvas.getHeight() / 2), Stream.empty())));
        canvas.revealSelection();
    }

    private void add(Point at) {
        document.edit(model -> NodeEdits.add(model, type, at));
        document.select(Place.node(
                document.model().nodeNames().get(document.model().nodes().size() - 1)));
        canvas.requestFocus();
    }

    private Point place(MouseEvent event) {
        return Gesture.snapped(canvas.viewport().pointer(event), canvas.diagram().nodes().stream());
    }
}
