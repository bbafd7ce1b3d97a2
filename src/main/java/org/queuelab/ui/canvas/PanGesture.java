package org.queuelab.ui.canvas;

import javafx.scene.input.MouseEvent;
import org.queuelab.model.Place;
import org.queuelab.ui.state.Document;

/** Dragging the paper moves the view; a plain click on it selects nothing. */
final class PanGesture implements Gesture {
    private final Viewport viewport;
    private final Document document;
    private MouseEvent last;

    PanGesture(Viewport viewport, Document document, MouseEvent press) {
        this.viewport = viewport;
        this.document = document;
        this.last = press;
    }

    @Override
    public void drag(MouseEvent event) {
        viewport.pan(event.getSceneX() - last.getSceneX(), event.getSceneY() - last.getSceneY());
        last = event;
    }

    @Override
    public void release(MouseEvent event) {
        if (event.isStillSincePress()) {
            document.select(Place.MODEL);
        }
    }
}
