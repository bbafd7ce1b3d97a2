package org.queuelab.ui.widget;

import javafx.scene.paint.Color;
import org.queuelab.figure.Ink;

/** The colours of the classes, which are those of the charts' curves. */
public final class Swatches {
    private Swatches() {}

    public static Color ofClass(int index) {
        int rgb = Ink.ofCurve(index).getRGB();
        return Color.rgb((rgb >> 16) & 255, (rgb >> 8) & 255, rgb & 255);
    }
}
