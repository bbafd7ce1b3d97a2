package org.queuelab.file.jmt;

import java.util.stream.IntStream;
import java.util.TreeSet;
import java.util.Objects;
import org.queuelab.model.Point;
import java.util.HashMap;
import java.util.List;
import java.util.Arrays;
import org.queuelab.model.Model;
import java.util.Map;
import java.util.Comparator;
import org.queuelab.model.Setting;
import org.queuelab.model.Node;

/** Keeps JMT's arrangement of the nodes. Ours carry their answers and need more room, so it is stretched until none overlap. */
final class JsimDrawing {
    /** Nodes that were placed this close to one line by hand are put on it. */
    private static final double SLACK = 28;

    private static final double MOST_STRETCH = 8;
    private static final double MARGIN = 120;
    private static final int MOST_COMPARED = 600;

    private JsimDrawing() {}

    /** Leaves the model to be laid out if its positions are of no use. */
    static Model place(Model model, Element drawing) {
        Map<String, Element> given = new HashMap<>();
        drawing.all("station").forEach(station -> station.first("position").ifPresent(position -> given.put(station.get("name"), position)));
        List<Node> nodes = model.nodes();
        if (!given.keySet().containsAll(model.nodeNames()) || nodes.size() > MOST_COMPARED) {
            return model;
        }
        List<Element> positions = nodes.stream().map(node -> Objects.requireNonNull(given.get(node.name()))).toList();
        double[] xs = aligned(positions.stream().mapToDouble(position -> position.number("x")).toArray());
        double[] ys = aligned(positions.stream().mapToDouble(position -> position.number("y")).toArray());
        double width = Arrays.stream(xs).max().orElseThrow();
        double height = Arrays.stream(ys).max().orElseThrow();
        // The stretch that shows largest in a wide window.
        return IntStream.rangeClosed(10, 10 * (int) MOST_STRETCH)
                .mapToObj(tenths -> new Point(tenths / 10.0, downwards(nodes, xs, ys, tenths / 10.0)))
                .filter(stretch -> stretch.y() <= MOST_STRETCH && Math.max(stretch.x() * width, stretch.y() * height) < Point.FARTHEST / 2)
                .min(Comparator.comparingDouble(stretch -> Math.max((stretch.x() * width + 2 * MARGIN) / 2, stretch.y() * height + MARGIN)))
                .map(stretch -> model.withNodes(IntStream.range(0, nodes.size())
                        .mapToObj(i -> nodes.get(i).drawn(new Point(onGrid(stretch.x() * xs[i]), onGrid(stretch.y() * ys[i])),
                                positions.get(i).get("rotate").equals("true") != Math.cos(Math.toRadians(positions.get(i).number("angle", 0))) < -0.5))
                        .toList()))
                .orElse(model);
    }

    /** The least stretch downwards that parts the nodes which one to the right leaves overlapping. */
    private static double downwards(List<Node> nodes, double[] xs, double[] ys, double across) {
        double[] widths = nodes.stream().mapToDouble(JsimDrawing::width).toArray();
        double least = 1;
        for (int i = 0; i < xs.length; i++) {
            for (int j = 0; j < i; j++) {
                if (across * Math.abs(xs[i] - xs[j]) < (widths[i] + widths[j]) / 2) {
                    least = Math.max(least, (height(nodes.get(i)) + height(nodes.get(j))) / 2 / Math.abs(ys[i] - ys[j]));
                }
            }
        }
        return least;
    }

    private static double width(Node node) { return Math.max(node.type().isStation() ? 230 : 130, 40 + 8.0 * Math.min(24, node.name().length())); }

    private static double height(Node node) { return node.type().isStation() ? (node.settings().has(Setting.SERVERS) ? 160 : 135) : 110; }

    /** Counted from the least. */
    private static double[] aligned(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        TreeSet<Double> lines = new TreeSet<>();
        for (double value : sorted) {
            if (lines.isEmpty() || value - lines.last() > SLACK) {
                lines.add(value);
            }
        }
        return Arrays.stream(values).map(value -> Objects.requireNonNull(lines.floor(value)) - sorted[0]).toArray();
    }

    private static double onGrid(double value) { return MARGIN + 10 * Math.rint(value / 10); }
}
