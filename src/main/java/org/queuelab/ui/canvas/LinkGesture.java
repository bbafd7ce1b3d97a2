package org.queuelab.ui.canvas;

import java.util.Optional;
import javafx.scene.Group;
import javafx.scene.input.MouseEvent;
import javafx.scene.shape.Line;
import javafx.scene.shape.Rectangle;
import org.queuelab.figure.diagram.Box;
import org.queuelab.figure.diagram.Diagram;
import org.queuelab.figure.diagram.Footprint;
import org.queuelab.model.BadInput;
import org.queuelab.model.Place;
import org.queuelab.model.Point;
import org.queuelab.model.edit.NodeEdits;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.widget.Ui;

/** Dragging from a port to a node links the two. */
final class LinkGesture implements Gesture {
    /** A link back to its own node must first be pulled this far, or every slip of the hand would make one. */
    private static final double DELIBERATE = 40;

    private final Viewport viewport;
    private final Document document;
    private final Diagram diagram;
    private final Footprint from;
    private final Group overlay;
    private final Line band;
    private final Rectangle halo = Ui.styled(new Rectangle(), "drop-target");
    private boolean pulled;

    LinkGesture(Viewport viewport, Document document, Diagram diagram, Footprint from, Group overlay) {
        this.viewport = viewport;
        this.document = document;
        this.diagram = diagram;
        this.from = from;
        this.overlay = overlay;
        Point start = from.outlet();
        band = Ui.styled(new Line(start.x(), start.y(), start.x(), start.y()), "rubber-band");
        halo.setVisible(false);
        overlay.getChildren().setAll(halo, band);
    }

    @Override
    public void drag(MouseEvent event) {
        Point pointer = viewport.pointer(event);
        band.setEndX(pointer.x());
        band.setEndY(pointer.y());
        pulled |= pointer.distance(from.outlet()) > DELIBERATE;
        Optional<Box> target = target(event).map(node -> node.frame().grown(5));
        halo.setVisible(target.isPresent());
        target.ifPresent(box -> {
            halo.setX(box.left());
            halo.setY(box.top());
            halo.setWidth(box.width());
            halo.setHeight(box.height());
        });
    }

    @Override
    public void release(MouseEvent event) {
        overlay.getChildren().clear();
        try {
            target(event)
                    .ifPresentOrElse(
                            to -> {
                                document.edit(model -> NodeEdits.link(model, from.name(), to.name()));
                                document.select(
                                        Place.link(document.model().links().size() - 1));
                            },
                            () -> document.notice()
                                    .set("To make a link, drag from the port and let go on another node."));
        } catch (BadInput e) {
            document.notice().set(e.getMessage());
        }
    }

    private Optional<Footprint> target(MouseEvent event) {
        Point pointer = viewport.pointer(event);
        return diagram.nodeAt(pointer)
                .filter(node ->
                        !node.equals(from) || (pulled && from.body().grown(6).contains(pointer)));
    }
}
