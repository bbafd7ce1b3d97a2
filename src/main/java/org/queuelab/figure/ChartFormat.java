package org.queuelab.figure;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.queuelab.model.BadInput;
import org.queuelab.study.Plot;

/** The kinds of file that a chart is written as, all 16 by 10 centimetres. */
public enum ChartFormat {
    SVG,
    PDF,
    PNG;

    /** In the chart's own units, of which 96 make an inch. */
    static final int WIDTH = 605;

    static final int HEIGHT = 378;

    private static final double PNG_SCALE = 300 / 96.0;

    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static ChartFormat of(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> name.endsWith("." + format.extension()))
                .findFirst()
                .orElseThrow(() -> new BadInput(
                        "Cannot tell the kind of chart from " + path + ". End its name in .svg, .pdf or .png."));
    }

    /** Throws {@link BadInput} now, rather than after a long sweep, if no chart could go there. */
    public static void checkTarget(Path path) {
        of(path);
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder)) {
            throw new BadInput(
                    "Cannot write " + path + ": its folder does not exist. Create it, or choose another place.");
        }
    }

    public byte[] render(Plot plot) {
        JFreeChart chart = Charts.of(plot);
        Consumer<Graphics2D> drawing = graphics -> {
            // Text is then measured as it will be set at any scale, not as a screen would round it.
            graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
            graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            chart.draw(graphics, new Rectangle2D.Double(0, 0, WIDTH, HEIGHT));
        };
        try {
            return switch (this) {
                case SVG -> SvgFile.of(drawing);
                case PDF -> PdfFile.of(drawing, plot.title());
                case PNG -> png(drawing);
            };
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] png(Consumer<Graphics2D> drawing) throws IOException {
        BufferedImage image =
                new BufferedImage((int) (WIDTH * PNG_SCALE), (int) (HEIGHT * PNG_SCALE), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PNG_SCALE, PNG_SCALE);
        drawing.accept(graphics);
        graphics.dispose();
        return ChartUtils.encodeAsPNG(image);
    }
}
