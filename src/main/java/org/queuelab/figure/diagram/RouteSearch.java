package org.queuelab.figure.diagram;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuelab.model.NodeType;
import org.queuelab.model.Point;

/**
 * Finds one link's route by A* search over the lines that skirt the nodes near it. Nothing is forbidden, only costly,
 * so a route exists however crowded the drawing.
 */
final class RouteSearch {
    private static final double STUB = 20;
    private static final double[] LANES = {14, 32};
    private static final double BEND = 60;
    private static final double CROSSING = 300;
    private static final double THROUGH_NODE = 50;
    private static final double ON_STRANGER = 6;
    private static final double MERGED = 0.6;
    private static final double ALIGNED = 0.8;

    /** A little dearer than a line of its own, so that links fork early and each has room for its label. */
    private static final double UNFORKED = 1.02;

    private static final int MOST_NEIGHBOURS = 14;
    private static final int[][] HEADINGS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

    private final Footprint from;
    private final Footprint to;
    private final List<Box> obstacles = new ArrayList<>();
    private final List<Box> sameStart = new ArrayList<>();
    private final List<Box> sameEnd = new ArrayList<>();
    private final List<Box> strangers = new ArrayList<>();
    private final NavigableSet<Double> xs = new TreeSet<>();
    private final NavigableSet<Double> ys = new TreeSet<>();

    private record State(Point at, int dx, int dy) {}

    private record Step(
            State state,
            double cost,
            double estimate,
            boolean arrived,
            @Nullable Step before) {}

    /** Links may share a line with their siblings, which have the same start or the same end, but not with strangers. */
    RouteSearch(Footprint from, Footprint to, Map<Footprint, List<Box>> nodes, List<Route> drawn) {
        this.from = from;
        this.to = to;
        Box near = from.frame().union(to.frame()).grown(160);
        nodes.keySet().stream()
                .filter(node -> near.contains(node.at()))
                .sorted(Comparator.comparingDouble(
                        node -> node.at().distance(from.at()) + node.at().distance(to.at())))
                .limit(MOST_NEIGHBOURS)
                .forEach(this::skirt);
        nodes.values()
                .forEach(boxes ->
                        boxes.stream().filter(near.grown(200)::overlaps).forEach(box -> obstacles.add(box.grown(6))));
        Stream.concat(from.exits().stream(), to.entries().stream())
                .map(port -> port.outside(STUB))
                .forEach(point -> {
                    xs.add(point.x());
                    ys.add(point.y());
                });
        skirt(from);
        skirt(to);
        for (Route route : drawn) {
            // A second link between the same two nodes needs a line of its own.
            boolean starts = route.from().equals(from.name());
            List<Box> kind = starts == route.to().equals(to.name()) ? strangers : starts ? sameStart : sameEnd;
            route.stretches().stream().filter(near.grown(200)::overlaps).forEach(kind::add);
            if (starts != route.to().equals(to.name())) {
                route.stretches().stream()
                        .filter(stretch -> stretch.width() == 0)
                        .forEach(stretch -> xs.add(stretch.left()));
            }
        }
    }

    Route find() {
        PriorityQueue<Step> frontier = new PriorityQueue<>(Comparator.comparingDouble(Step::estimate));
        for (Footprint.Port exit : from.exits()) {
            Step start = new Step(new State(exit.at(), exit.dx(), exit.dy()), 0, 0, false, null);
            frontier.add(step(start, exit.outside(STUB), exit.dx(), exit.dy(), 0));
        }
        List<Footprint.Port> entries = to.entries();
        Set<State> done = new HashSet<>();
        while (!frontier.element().arrived()) {
            Step step = frontier.remove();
            if (done.add(step.state())) {
                expand(step, entries, frontier);
            }
        }
        return new Route(from.name(), to.name(), corners(frontier.element()));
    }

    private void skirt(Footprint node) {
        Box box = node.clearance();
        for (double gap : LANES) {
            xs.addAll(List.of(box.left() - gap - 14, box.right() + gap + 14));
            ys.addAll(List.of(box.top() - gap, box.bottom() + gap));
        }
    }

    private void expand(Step step, List<Footprint.Port> entries, PriorityQueue<Step> frontier) {
        State state = step.state();
        Point at = state.at();
        for (Footprint.Port entry : entries) {
            // Stubs may overlap when nodes are close, so any point straight before the port will do.
            double ahead = (at.x() - entry.at().x()) * entry.dx()
                    + (at.y() - entry.at().y()) * entry.dy();
            boolean turnsBack = state.dx() == entry.dx() && state.dy() == entry.dy();
            boolean turns = state.dx() != -entry.dx() || state.dy() != -entry.dy();
            if (ahead > (turns ? STUB - 1 : 0)
                    && ahead <= STUB + 1e-6
                    && at.distance(entry.at()) - ahead < 1e-6
                    && !turnsBack) {
                double cost = step.cost() + ahead + (turns ? BEND : 0);
                frontier.add(new Step(new State(entry.at(), -entry.dx(), -entry.dy()), cost, cost, true, step));
            }
        }
        for (int[] heading : HEADINGS) {
            Point next = neighbour(at, heading[0], heading[1]);
            if (next != null && (heading[0] != -state.dx() || heading[1] != -state.dy())) {
                frontier.add(step(step, next, heading[0], heading[1], cost(Box.between(at, next))));
            }
        }
    }

    private @Nullable Point neighbour(Point at, int dx, int dy) {
        NavigableSet<Double> lines = dx == 0 ? ys : xs;
        double here = dx == 0 ? at.y() : at.x();
        Double next = dx + dy > 0 ? lines.higher(here) : lines.lower(here);
        return next == null ? null : dx == 0 ? new Point(at.x(), next) : new Point(next, at.y());
    }

    private Step step(Step before, Point at, int dx, int dy, double length) {
        double cost = before.cost()
                + length
                + (before.state().dx() == dx && before.state().dy() == dy ? 0 : BEND);
        double left = Math.abs(at.x() - to.at().x()) + Math.abs(at.y() - to.at().y());
        return new Step(new State(at, dx, dy), cost, cost + MERGED * Math.max(0, left - 3 * STUB - 12), false, before);
    }

    private double cost(Box move) {
        double length = move.width() + move.height();
        Predicate<Box> shared = stretch -> runsAlong(move, stretch);
        boolean upright = move.width() == 0;
        // Where siblings turn at one place, their fan reads as one bracket.
        double aligned = upright
                        && Stream.concat(sameStart.stream(), sameEnd.stream())
                                .anyMatch(stretch -> stretch.width() == 0 && stretch.left() == move.left())
                ? ALIGNED
                : 1;
        double cost = length
                * aligned
                * (sameStart.stream().anyMatch(shared)
                        ? UNFORKED
                        : sameEnd.stream().anyMatch(shared) ? merged() : 1);
        for (Box obstacle : obstacles) {
            cost += obstacle.overlaps(move) ? THROUGH_NODE * length : 0;
        }
        for (Box stretch : strangers) {
            if (runsAlong(move, stretch)) {
                cost += ON_STRANGER * length;
            } else if (stretch.grown(0.5).overlaps(move)) {
                cost += CROSSING / 2;
            }
        }
        return cost;
    }

    /** Links merge on their way to a single entry, but keep apart, each with its label, where there are several. */
    private double merged() {
        return to.type() == NodeType.SINK ? UNFORKED : MERGED;
    }

    private static boolean runsAlong(Box move, Box stretch) {
        boolean level = move.height() == 0;
        Box band = level
                ? new Box(stretch.left(), stretch.top() - 7, stretch.right(), stretch.bottom() + 7)
                : new Box(stretch.left() - 7, stretch.top(), stretch.right() + 7, stretch.bottom());
        return level == (stretch.height() == 0) && band.overlaps(move);
    }

    private static List<Point> corners(Step last) {
        Deque<Point> corners = new ArrayDeque<>(List.of(last.state().at()));
        Step step = last;
        for (Step before = step.before(); before != null; before = step.before()) {
            if (before.before() == null
                    || before.state().dx() != step.state().dx()
                    || before.state().dy() != step.state().dy()) {
                corners.addFirst(before.state().at());
            }
            step = before;
        }
        return List.copyOf(corners);
    }
}
