package org.queuelab.figure;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.Graphics2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/** A drawing as a one-page vector PDF with searchable text. */
final class PdfFile {
    private static final float POINTS_PER_UNIT = 0.75f;

    private PdfFile() {}

    static byte[] of(Consumer<Graphics2D> drawing, String title) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, ChartFormat.WIDTH, ChartFormat.HEIGHT);
            graphics.setFontTextDrawer(new EmbeddedText(document));
            drawing.accept(graphics);
            graphics.dispose();
            PDPage page = new PDPage(
                    new PDRectangle(ChartFormat.WIDTH * POINTS_PER_UNIT, ChartFormat.HEIGHT * POINTS_PER_UNIT));
            document.addPage(page);
            document.getDocumentInformation().setTitle(title);
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.transform(Matrix.getScaleInstance(POINTS_PER_UNIT, POINTS_PER_UNIT));
                content.drawForm(graphics.getXFormObject());
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            document.save(bytes);
            return bytes.toByteArray();
        }
    }

    /** Sets text in the program's own font as text. Text in any other font is drawn as outlines. */
    private static final class EmbeddedText extends PdfBoxGraphics2DFontTextDrawer {
        private final Map<Typeface, PDFont> fonts = new EnumMap<>(Typeface.class);

        EmbeddedText(PDDocument document) throws IOException {
            for (Typeface face : Typeface.values()) {
                try (InputStream in = face.open()) {
                    fonts.put(face, PDType0Font.load(document, in));
                }
            }
        }

        @Override
        protected boolean hasDynamicFontMapping() {
            return true;
        }

        @Override
        protected @Nullable PDFont mapFont(Font font, IFontTextDrawerEnv environment) {
            return Typeface.of(font).map(fonts::get).orElse(null);
        }
    }
}
