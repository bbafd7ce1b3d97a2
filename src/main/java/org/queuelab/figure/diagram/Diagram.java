package org.queuelab.figure.diagram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuelab.model.Model;
import org.queuelab.model.Point;
import org.queuelab.model.Region;
import org.queuelab.model.network.Evaluator;

/** Where a model's nodes are, and how its links run between them. */
public final class Diagram {
    private static final double LABEL_STEP = 4;
    private static final double LABEL_HALF_HEIGHT = 10;

    private final Map<Footprint, List<Box>> nodes = new LinkedHashMap<>();
    private final List<List<String>> ends;

    /** By the index of the link. One that names a missing node has no route. */
    private final Map<Integer, Route> routes = new TreeMap<>();

    private Diagram(List<Footprint> footprints, List<List<String>> ends) {
        this.ends = ends;
        Map<String, Footprint> byName = new HashMap<>();
        for (Footprint node : footprints) {
            byName.put(node.name(), node);
            Box room = node.clearance();
            Box tag =
                    new Box(node.at().x() - 44, node.frame().bottom(), node.at().x() + 44, room.bottom());
            nodes.put(
                    node,
                    Stream.concat(node.obstacles().stream(), Stream.of(tag).filter(box -> box.height() > 0))
                            .toList());
        }
        Function<String, Footprint> named = name -> Objects.requireNonNull(byName.get(name));
        // Short links go first and stay straight; long ones then find their way round.
        IntStream.range(0, ends.size())
                .filter(link -> byName.keySet().containsAll(ends.get(link)))
                .boxed()
                .sorted(Comparator.comparingDouble(link -> detour(
                        named.apply(ends.get(link).get(0)),
                        named.apply(ends.get(link).get(1)))))
                .forEachOrdered(link -> routes.put(
                        link,
                        new RouteSearch(
                                        named.apply(ends.get(link).get(0)),
                                        named.apply(ends.get(link).get(1)),
                                        nodes,
                                        List.copyOf(routes.values()))
                                .find()));
    }

    /** Every node must have a position. Gives the earlier diagram back if nothing has moved. */
    public static Diagram of(Model model, Evaluator evaluator, @Nullable Diagram earlier) {
        List<Footprint> footprints = model.nodes().stream()
                .map(node -> Footprint.of(node, evaluator))
                .toList();
        List<List<String>> ends = model.links().stream()
                .map(link -> List.of(link.from(), link.to()))
                .toList();
        return earlier != null && earlier.nodes().equals(footprints) && earlier.ends.equals(ends)
                ? earlier
                : new Diagram(footprints, ends);
    }

    public List<Footprint> nodes() {
        return List.copyOf(nodes.keySet());
    }

    public Map<Integer, Route> routes() {
        return Collections.unmodifiableMap(routes);
    }

    public Optional<Box> bounds() {
        return Stream.concat(
                        nodes().stream().map(Footprint::clearance),
                        routes.values().stream().flatMap(route -> route.stretches().stream()))
                .reduce(Box::union);
    }

    /** The frame round each region's nodes, with room above for its name. One that holds another lies further out. */
    public Map<Region, Box> regions(Model model) {
        Map<Region, Box> frames = new LinkedHashMap<>();
        for (Region region : model.regions().stream()
                .sorted(Comparator.comparingInt(each -> each.nodes().size()))
                .toList()) {
            Stream<Box> inner = frames.entrySet().stream()
                    .filter(other -> region.nodes().containsAll(other.getKey().nodes()))
                    .map(Map.Entry::getValue);
            Stream.concat(
                            nodes().stream()
                                    .filter(node -> region.nodes().contains(node.name()))
                                    .map(Footprint::clearance),
                            inner)
                    .reduce(Box::union)
                    .map(box -> box.grown(8))
                    .ifPresent(
                            box -> frames.put(region, new Box(box.left(), box.top() - 20, box.right(), box.bottom())));
        }
        return frames;
    }

    /** The node under a point, the nearest if their frames overlap. */
    public Optional<Footprint> nodeAt(Point point) {
        return nodes().stream()
                .filter(node -> node.frame().grown(10).contains(point))
                .min(Comparator.comparingDouble(node -> node.at().distance(point)));
    }

    /** For each link's label, the middle of the longest stretch where it hides nothing. */
    public Map<Integer, Point> placeLabels(Map<Integer, String> labels) {
        Map<Integer, Point> places = new HashMap<>();
        List<Box> taken =
                nodes.values().stream().flatMap(List::stream).collect(Collectors.toCollection(ArrayList::new));
        routes.forEach((link, route) -> {
            String text = labels.getOrDefault(link, "");
            if (!text.isEmpty()) {
                double halfWidth = 9 + 3.3 * text.length();
                Box near = route.stretches().stream()
                        .reduce(Box::union)
                        .orElseThrow()
                        .grown(halfWidth + 10);
                Stream<Box> lines = routes.entrySet().stream()
                        .filter(other -> !other.getKey().equals(link))
                        .flatMap(other -> other.getValue().stretches().stream());
                List<Box> texts = taken.stream().filter(near::overlaps).toList();
                Point place = freest(
                                route,
                                halfWidth,
                                Stream.concat(texts.stream(), lines.filter(near::overlaps))
                                        .toList())
                        .or(() -> freest(route, halfWidth, texts))
                        .orElse(Collections.max(
                                        route.stretches(),
                                        Comparator.comparingDouble(box -> box.width() + box.height()))
                                .centre());
                places.put(link, place);
                taken.add(Box.around(place, halfWidth, LABEL_HALF_HEIGHT));
            }
        });
        return places;
    }

    private static Optional<Point> freest(Route route, double halfWidth, List<Box> taken) {
        Point best = null;
        double bestScore = 0;
        for (int i = 1; i < route.corners().size(); i++) {
            Point start = route.corners().get(i - 1);
            Point end = route.corners().get(i);
            double margin = 10 + (start.y() == end.y() ? halfWidth : LABEL_HALF_HEIGHT);
            double run = 0;
            for (double along = margin; along <= Math.min(2000, start.distance(end) - margin); along += LABEL_STEP) {
                Box label = Box.around(start.towards(end, along), halfWidth + 3, LABEL_HALF_HEIGHT + 3);
                run = taken.stream().anyMatch(label::overlaps) ? 0 : run + LABEL_STEP;
                // A probability belongs near the fork, so an early stretch wins if it has room enough.
                double score = (Math.min(run, 30) + run / 1000) / (1 + 0.1 * i);
                if (score > bestScore) {
                    bestScore = score;
                    best = start.towards(end, along - (run - LABEL_STEP) / 2);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private static double detour(Footprint from, Footprint to) {
        return from.outlet().distance(to.entries().get(0).at());
    }
}
