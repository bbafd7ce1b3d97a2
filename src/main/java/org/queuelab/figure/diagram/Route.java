package org.queuelab.figure.diagram;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.queuelab.model.Point;

/** The path of a link: level and upright stretches between corners. */
public record Route(String from, String to, List<Point> corners) {
    private static final double RADIUS = 10;
    private static final double ARROW = 10;

    /** The line with rounded corners, as an SVG path that ends inside the arrowhead. */
    public String path() {
        StringBuilder path = new StringBuilder("M" + xy(corners.get(0)));
        for (int i = 1; i < corners.size() - 1; i++) {
            Point before = corners.get(i - 1);
            Point corner = corners.get(i);
            Point after = corners.get(i + 1);
            double radius = Math.min(RADIUS, Math.min(corner.distance(before), corner.distance(after)) / 2);
            path.append("L" + xy(corner.towards(before, radius)) + "Q" + xy(corner) + " "
                    + xy(corner.towards(after, radius)));
        }
        return path + "L" + xy(back(ARROW / 2));
    }

    public String arrowhead() {
        Point tip = back(0);
        Point base = back(ARROW);
        double dx = (tip.y() - base.y()) * 0.4;
        double dy = (base.x() - tip.x()) * 0.4;
        return "M" + xy(tip) + "L" + xy(base.plus(dx, dy)) + "L" + xy(base.plus(-dx, -dy)) + "Z";
    }

    /** The point at a share of its length. */
    public Point at(double share) {
        double left = share
                * IntStream.range(1, corners.size())
                        .mapToDouble(i -> corners.get(i - 1).distance(corners.get(i)))
                        .sum();
        for (int i = 1; i < corners.size(); i++) {
            double length = corners.get(i - 1).distance(corners.get(i));
            if (left < length) {
                return corners.get(i - 1).towards(corners.get(i), left);
            }
            left -= length;
        }
        return corners.get(corners.size() - 1);
    }

    /** Each stretch, as a box with no width or no height. */
    public List<Box> stretches() {
        return IntStream.range(1, corners.size())
                .mapToObj(i -> Box.between(corners.get(i - 1), corners.get(i)))
                .toList();
    }

    public Box bounds() {
        Box box = Box.between(corners.get(0), corners.get(0));
        for (Point corner : corners) {
            box = box.union(Box.between(corner, corner));
        }
        return box;
    }

    /** The index of the stretch that comes nearest to a point. */
    public int stretchNear(Point point) {
        List<Box> stretches = stretches();
        return IntStream.range(0, stretches.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> stretches.get(i).distance(point)))
                .orElseThrow();
    }

    public double distance(Point point) {
        return stretches().get(stretchNear(point)).distance(point);
    }

    private Point back(double length) {
        return corners.get(corners.size() - 1).towards(corners.get(corners.size() - 2), length);
    }

    private static String xy(Point point) {
        return (float) point.x() + " " + (float) point.y();
    }
}
