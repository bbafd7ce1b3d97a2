package org.queuelab.figure;

import java.awt.Color;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/** The colours of figures. Those of curves suit colour-blind readers. */
public final class Ink {
    public static final Color TEXT = new Color(0x1F2328);
    public static final Color MUTED = new Color(0x59636E);
    public static final Color GRID = new Color(0xE6E9ED);
    public static final Color ALARM = new Color(0xCF222E);

    /** Okabe and Ito's palette, less its yellow. */
    private static final List<Color> CURVES = Stream.of(
                    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x333333)
            .map(Color::new)
            .toList();

    private Ink() {}

    /** That of the so-manieth curve. */
    public static Color ofCurve(int index) {
        return CURVES.get(index % CURVES.size());
    }

    /** A colour mixed with so much white. */
    static Color tint(Color colour, double white) {
        IntUnaryOperator mixed = part -> (int) Math.round(part + white * (255 - part));
        return new Color(
                mixed.applyAsInt(colour.getRed()),
                mixed.applyAsInt(colour.getGreen()),
                mixed.applyAsInt(colour.getBlue()));
    }
}
