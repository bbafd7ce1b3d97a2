package org.queuelab.figure.diagram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.queuelab.model.Model;
import org.queuelab.model.Node;
import org.queuelab.model.NodeType;
import org.queuelab.model.Point;

/** Places the nodes that have no position, in columns from left to right along the links. */
public final class Layout {
    private static final double COLUMN = 240;
    private static final double ROW = 150;
    private static final double MARGIN = 100;
    private static final int LEAST_ACROSS = 5;

    private Layout() {}

    /** New places are below whatever has one already. */
    public static Model complete(Model model) {
        Graph<String, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
        model.nodes().stream()
                .filter(node -> node.at() == null)
                .sorted(Comparator.comparing(node -> node.type() != NodeType.SOURCE))
                .forEach(node -> graph.addVertex(node.name()));
        model.links().stream()
                .filter(link -> graph.containsVertex(link.from()) && graph.containsVertex(link.to()))
                .forEach(link -> graph.addEdge(link.from(), link.to()));
        Map<Integer, List<String>> columns = columns(graph, model);
        int tallest = columns.values().stream().mapToInt(List::size).max().orElse(0);
        double top = model.nodes().stream()
                .map(Node::at)
                .filter(Objects::nonNull)
                .mapToDouble(at -> at.y() + ROW)
                .max()
                .orElse(MARGIN);
        // A long line of columns winds back and forth, to fill a window rather than run out of it.
        int across = Math.max(LEAST_ACROSS, (int) Math.ceil(Math.sqrt(1.5 * columns.size() * tallest)));
        Map<String, UnaryOperator<Node>> places = new HashMap<>();
        columns.forEach((column, names) -> {
            for (int row = 0; row < names.size(); row++) {
                int band = column / across;
                boolean back = band % 2 == 1;
                Point at = new Point(
                        MARGIN + COLUMN * (back ? across - 1 - column % across : column % across),
                        top + ROW * (band * tallest + row + (tallest - names.size()) / 2.0));
                places.put(names.get(row), node -> node.drawn(at, back));
            }
        });
        return model.withNodes(model.nodes().stream()
                .map(node -> places.getOrDefault(node.name(), same -> same).apply(node))
                .toList());
    }

    /** A node goes one column after the last of the nodes, found before it, that lead to it. */
    private static Map<Integer, List<String>> columns(Graph<String, DefaultEdge> graph, Model model) {
        List<String> sources = graph.vertexSet().stream()
                .filter(name -> graph.inDegreeOf(name) == 0)
                .toList();
        Set<String> order = new LinkedHashSet<>();
        if (!sources.isEmpty()) {
            new BreadthFirstIterator<>(graph, sources).forEachRemaining(order::add);
        }
        new BreadthFirstIterator<>(graph).forEachRemaining(order::add);
        model.nodes().stream()
                .filter(node -> node.type() == NodeType.SINK && order.remove(node.name()))
                .forEach(node -> order.add(node.name()));
        Map<String, Integer> ranks = new HashMap<>();
        Map<Integer, List<String>> columns = new TreeMap<>();
        for (String name : order) {
            int rank = Graphs.predecessorListOf(graph, name).stream()
                    .mapToInt(before -> ranks.getOrDefault(before, -1) + 1)
                    .max()
                    .orElse(0);
            ranks.put(name, rank);
            columns.computeIfAbsent(rank, key -> new ArrayList<>()).add(name);
        }
        return columns;
    }
}
