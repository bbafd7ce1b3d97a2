package org.queuelab.ui.canvas;

import javafx.scene.Node;
import javafx.scene.layout.HBox;

/** A row of texts whose middle stays on a point, whatever its width. */
final class Centred extends HBox {
    Centred(String style, Node... content) {
        super(content);
        getStyleClass().add(style);
        translateXProperty().bind(widthProperty().divide(-2));
        translateYProperty().bind(heightProperty().divide(-2));
    }

    void moveTo(double x, double y) {
        setLayoutX(x);
        setLayoutY(y);
    }
}
