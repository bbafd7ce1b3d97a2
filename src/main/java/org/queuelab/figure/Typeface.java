package org.queuelab.figure;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.queuelab.model.BadInput;

/** The font that comes with the program, so that a figure is the same on every machine. */
public enum Typeface {
    REGULAR("DejaVuSans"),
    BOLD("DejaVuSans-Bold");

    public static final String FAMILY = "DejaVu Sans";

    private static final Map<Typeface, Font> LOADED = new ConcurrentHashMap<>();

    private final String file;

    Typeface(String file) {
        this.file = file;
    }

    /** The TrueType file. */
    public InputStream open() {
        return Objects.requireNonNull(
                Typeface.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/" + file + ".ttf"), file);
    }

    /** This face, or the system's fonts if it lacks one of the text's characters. */
    Font forText(String text, float size) {
        Font own = LOADED.computeIfAbsent(this, Typeface::load).deriveFont(size);
        return own.canDisplayUpTo(text) < 0 ? own : new Font(Font.SANS_SERIF, own.getStyle(), 1).deriveFont(size);
    }

    /** The face of a font that {@link #forText} gave, unless it fell back on the system's. */
    static Optional<Typeface> of(Font font) {
        return font.getFamily(Locale.ROOT).equals(FAMILY)
                ? Optional.of(font.isBold() ? BOLD : REGULAR)
                : Optional.empty();
    }

    private Font load() {
        try (InputStream in = open()) {
            return Font.createFont(Font.TRUETYPE_FONT, in).deriveFont(this == BOLD ? Font.BOLD : Font.PLAIN);
        } catch (IOException | FontFormatException | InternalError | LinkageError e) {
            throw new BadInput(
                    "Charts need Java's font support, which did not start. On Debian or Ubuntu: "
                            + "apt-get install fontconfig libfreetype6 libharfbuzz0b fonts-dejavu-core. Results without a chart work as they are.");
        }
    }
}
