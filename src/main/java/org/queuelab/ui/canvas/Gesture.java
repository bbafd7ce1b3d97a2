package org.queuelab.ui.canvas;

import javafx.scene.input.MouseEvent;

/** What a press of the mouse starts on the drawing. */
interface Gesture {
    Gesture NONE = event -> {};

    void drag(MouseEvent event);

    default void release(MouseEvent event) {}
}
