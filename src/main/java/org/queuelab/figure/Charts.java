package org.queuelab.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYDrawableAnnotation;
import org.jfree.chart.annotations.XYPointerAnnotation;
import org.jfree.chart.annotations.XYTitleAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.block.ColumnArrangement;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.Range;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.queuelab.distribution.Numbers;
import org.queuelab.model.Words;
import org.queuelab.study.Plot;

/** Turns a plot into a chart. Colours suit colour-blind readers, and dashes and markers keep curves apart in print. */
public final class Charts {
    private static final Color INK = new Color(0x1F2328);
    private static final Color MUTED = new Color(0x59636E);
    private static final Color GRID = new Color(0xE6E9ED);
    private static final Color ALARM = new Color(0xCF222E);

    /** Okabe and Ito's palette, less its yellow. */
    private static final List<Color> COLOURS = Stream.of(
                    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x333333)
            .map(Color::new)
            .toList();

    private static final float[][] DASHES = {{}, {6, 4}, {1.5f, 3}, {9, 3, 2, 3}, {12, 5}};
    private static final List<Shape> MARKERS = List.of(
            new Ellipse2D.Double(-2.5, -2.5, 5, 5),
            new Rectangle2D.Double(-2.3, -2.3, 4.6, 4.6),
            ShapeUtils.createUpTriangle(2.8f),
            ShapeUtils.createDiamond(3.2f));

    /** With more samples than this, markers would crowd the line. */
    private static final int MOST_MARKED = 30;

    private static final double TICK_HEIGHT = 28;
    private static final double TICK_WIDTH = 54;
    private static final int MOST_IN_INSET = 4;
    private static final int LONGEST_NAME = 40;

    private Charts() {}

    public static JFreeChart of(Plot plot) {
        XYPlot area = new XYPlot(dataset(plot), axis(plot.x(), false), axis(plot.y(), true), renderer(plot));
        area.setBackgroundPaint(Color.WHITE);
        area.setOutlineVisible(false);
        area.setAxisOffset(RectangleInsets.ZERO_INSETS);
        area.setInsets(new RectangleInsets(14, 4, 2, 16));
        area.setDomainGridlinesVisible(false);
        area.setRangeGridlinePaint(GRID);
        area.setRangeGridlineStroke(new BasicStroke(0.8f));
        area.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
        area.getDomainAxis().setAxisLineVisible(true);
        fitAxes(area, plot);

        plot.walls().forEach(x -> area.addDomainMarker(wall(x, area)));
        if (plot.now() != null) {
            markNow(area, plot.now());
        }

        JFreeChart chart = new JFreeChart(null, null, area, false);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(6, 4, 2, 2));
        chart.setTitle(heading(plot.title(), Typeface.BOLD, 13, INK));
        chart.addSubtitle(heading(plot.note(), Typeface.REGULAR, 10.5f, MUTED));
        if (plot.curves().size() > 1) {
            addLegend(chart, plot);
        }
        return chart;
    }

    /** That of the so-manieth curve. */
    public static Color colour(int index) {
        return COLOURS.get(index % COLOURS.size());
    }

    private static boolean isMarked(Plot.Curve curve) {
        return curve.marked() && curve.samples().size() <= MOST_MARKED;
    }

    private static YIntervalSeriesCollection dataset(Plot plot) {
        YIntervalSeriesCollection dataset = new YIntervalSeriesCollection();
        for (Plot.Curve curve : plot.curves()) {
            YIntervalSeries series = new YIntervalSeries(curve.name());
            for (Plot.Sample sample : curve.samples()) {
                double y = sample.y().number().orElse(Double.NaN);
                OptionalDouble half = sample.y().halfWidth();
                series.add(sample.x(), y, Math.max(0, y - half.orElse(0)), y + half.orElse(0));
            }
            dataset.addSeries(series);
        }
        return dataset;
    }

    private static XYErrorRenderer renderer(Plot plot) {
        XYErrorRenderer renderer = new XYErrorRenderer();
        renderer.setDrawXError(false);
        // Bars would crowd a curve of many samples, whose band says the same.
        renderer.setDrawYError(plot.curves().stream().allMatch(Charts::isMarked)
                && samples(plot).anyMatch(sample -> sample.y().halfWidth().isPresent()));
        renderer.setErrorStroke(new BasicStroke(1));
        renderer.setDefaultLinesVisible(true);
        renderer.setDrawSeriesLineAsPath(true); // or the dashes start again at every sample
        renderer.setLegendLine(new Line2D.Double(-12, 0, 12, 0));
        renderer.setLegendItemLabelGenerator(
                (data, series) -> Words.shortened(data.getSeriesKey(series).toString(), LONGEST_NAME));
        for (int i = 0; i < plot.curves().size(); i++) {
            float[] dashes = DASHES[i % DASHES.length];
            renderer.setSeriesPaint(i, colour(i));
            Bands.add(renderer, plot.curves().get(i), colour(i));
            renderer.setSeriesStroke(
                    i,
                    new BasicStroke(
                            1.8f,
                            BasicStroke.CAP_BUTT,
                            BasicStroke.JOIN_ROUND,
                            1,
                            dashes.length == 0 ? null : dashes,
                            0));
            renderer.setSeriesShape(i, MARKERS.get(i % MARKERS.size()));
            renderer.setSeriesShapesVisible(i, isMarked(plot.curves().get(i)));
        }
        return renderer;
    }

    private static NumberAxis axis(Plot.Axis spec, boolean upright) {
        NumberAxis axis = new NumberAxis(spec.label()) {
            /** A fixed room for each tick gives fewer of them than JFreeChart's own packing, and a calmer chart. */
            @Override
            protected void selectAutoTickUnit(Graphics2D graphics, Rectangle2D box, RectangleEdge edge) {
                double room = upright ? box.getHeight() / TICK_HEIGHT : box.getWidth() / TICK_WIDTH;
                TickUnit unit = getStandardTickUnits()
                        .getCeilingTickUnit(
                                Math.max(spec.whole() ? 1 : 0, getRange().getLength() / Math.max(2, room)));
                setTickUnit((NumberTickUnit) unit, false, false);
            }
        };
        axis.setLabelFont(Typeface.REGULAR.forText(spec.label(), 11.5f));
        axis.setLabelPaint(INK);
        axis.setTickLabelFont(Typeface.REGULAR.forText("", 11));
        axis.setTickLabelPaint(MUTED);
        axis.setTickLabelInsets(upright ? new RectangleInsets(6, 4, 6, 6) : new RectangleInsets(5, 14, 2, 14));
        axis.setTickMarksVisible(!upright);
        axis.setTickMarkPaint(MUTED);
        axis.setAxisLineVisible(false);
        axis.setAxisLinePaint(MUTED);
        axis.setStandardTickUnits(new NumberTickUnitSource(spec.whole(), new TickFormat()));

        spec.max().ifPresent(max -> axis.setRange(0, max));
        return axis;
    }

    /** The axes cover all that was solved, also where a curve has a gap. */
    private static void fitAxes(XYPlot area, Plot plot) {
        DoubleSummaryStatistics xs = samples(plot).mapToDouble(Plot.Sample::x).summaryStatistics();
        if (plot.x().max().isEmpty()) {
            double margin = xs.getMax() > xs.getMin()
                    ? 0.02 * (xs.getMax() - xs.getMin())
                    : Math.max(1e-3, Math.abs(xs.getMax())) / 2;
            area.getDomainAxis().setRange(xs.getMin() - margin, xs.getMax() + margin);
        }
        if (plot.y().max().isEmpty()) {
            double highest = samples(plot)
                    .mapToDouble(sample -> sample.y().number().orElse(0)
                            + sample.y().halfWidth().orElse(0))
                    .max()
                    .orElse(0);
            double top = Math.max(
                    1.05 * highest,
                    plot.now() == null ? 0 : 1.2 * plot.now().y().number().orElse(0));
            area.getRangeAxis().setRange(0, top > 0 ? top : 1);
        }
    }

    private static ValueMarker wall(double x, XYPlot area) {
        ValueMarker wall = dotted(x, ALARM);
        boolean left = x > area.getDomainAxis().getRange().getCentralValue();
        wall.setLabel("overloads at " + Numbers.brief(x));
        wall.setLabelFont(Typeface.REGULAR.forText("", 10.5f));
        wall.setLabelPaint(ALARM);
        wall.setLabelBackgroundColor(new Color(0, true));
        wall.setLabelAnchor(left ? RectangleAnchor.BOTTOM_LEFT : RectangleAnchor.BOTTOM_RIGHT);
        wall.setLabelTextAnchor(left ? TextAnchor.BOTTOM_RIGHT : TextAnchor.BOTTOM_LEFT);
        return wall;
    }

    private static void markNow(XYPlot area, Plot.Sample now) {
        double y = now.y().number().orElseThrow();
        area.addDomainMarker(dotted(now.x(), MUTED));
        area.addAnnotation(new XYDrawableAnnotation(now.x(), y, 9, 9, (graphics, box) -> {
            graphics.setPaint(COLOURS.get(0));
            graphics.fill(new Ellipse2D.Double(box.getX(), box.getY(), box.getWidth(), box.getHeight()));
        }));
        // Curves rise to the right, so above left is free, unless that is off the chart.
        boolean left = now.x()
                > area.getDomainAxis().getLowerBound()
                        + 0.25 * area.getDomainAxis().getRange().getLength();
        XYPointerAnnotation label =
                new XYPointerAnnotation("now: " + Numbers.brief(y), now.x(), y, Math.PI * (left ? -0.8 : -0.35));
        label.setFont(Typeface.REGULAR.forText("", 11));
        label.setPaint(INK);
        label.setBackgroundPaint(new Color(255, 255, 255, 210));
        label.setArrowPaint(new Color(0, true));
        label.setBaseRadius(left ? 5 : 14);
        label.setTextAnchor(left ? TextAnchor.BOTTOM_RIGHT : TextAnchor.BOTTOM_LEFT);
        area.addAnnotation(label);
    }

    private static ValueMarker dotted(double x, Color colour) {
        ValueMarker marker = new ValueMarker(
                x, colour, new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {2, 3}, 0));
        marker.setAlpha(1);
        return marker;
    }

    private static TextTitle heading(String text, Typeface face, float size, Color colour) {
        TextTitle heading = new TextTitle(text, face.forText(text, size));
        heading.setPaint(colour);
        heading.setHorizontalAlignment(HorizontalAlignment.LEFT);
        heading.setTextAlignment(HorizontalAlignment.LEFT);
        heading.setPadding(2, 10, 1, 4);
        return heading;
    }

    /** In the top left corner if no curve goes there, and else below the chart. */
    private static void addLegend(JFreeChart chart, Plot plot) {
        XYPlot area = chart.getXYPlot();
        Range across = area.getDomainAxis().getRange();
        boolean inset = plot.curves().size() <= MOST_IN_INSET
                && plot.curves().stream().allMatch(curve -> curve.name().length() <= LONGEST_NAME / 2)
                && samples(plot)
                        .noneMatch(sample -> sample.x() < across.getLowerBound() + 0.45 * across.getLength()
                                && sample.y().number().orElse(0)
                                        > (0.9 - 0.1 * plot.curves().size())
                                                * area.getRangeAxis().getUpperBound());
        LegendTitle legend =
                inset ? new LegendTitle(area, new ColumnArrangement(), new ColumnArrangement()) : new LegendTitle(area);
        legend.setItemFont(Typeface.REGULAR.forText(
                plot.curves().stream().map(Plot.Curve::name).collect(Collectors.joining()), 11));
        legend.setItemPaint(INK);
        legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 10));
        legend.setBackgroundPaint(Color.WHITE);
        if (inset) {
            area.addAnnotation(new XYTitleAnnotation(0.02, 0.97, legend, RectangleAnchor.TOP_LEFT));
        } else {
            legend.setPosition(RectangleEdge.BOTTOM);
            chart.addLegend(legend);
        }
    }

    private static Stream<Plot.Sample> samples(Plot plot) {
        return plot.curves().stream().flatMap(curve -> curve.samples().stream());
    }
}
