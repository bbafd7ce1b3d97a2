package org.queuelab.model.network;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.queuelab.model.Discipline;
import org.queuelab.model.NodeType;

/**
 * The flows through a network and the loads that they make.
 *
 * <p>An overloaded queue passes on only what it can serve, so the equations are not linear. They are solved after
 * Goodman and Massey: suppose every queue full that could be, and release those that then turn out not to be.
 */
public final class Traffic {
    /** A load from here up counts as 1. */
    public static final double FULL = 1 - 1e-9;

    private static final int MOST_ROUNDS = 500;

    private final Network network;
    private final Routing routing;
    private final Map<Stop, Double> origins = new HashMap<>();
    private final boolean[] open;
    private final Set<Integer> unsettled = new HashSet<>();
    private final Set<Integer> estimated = new HashSet<>();
    private double[] flows;
    private double[] loads;

    Traffic(Network network) {
        this.network = network;
        this.routing = network.routing();
        this.open = new boolean[routing.stops().size()];
        for (Chain chain : network.chains()) {
            if (chain.isClosed()) {
                origins.put(chain.reference(), 1.0);
                continue;
            }
            for (Stop stop : chain.stops()) {
                open[stop.index()] = true;
                if (network.site(stop).type() == NodeType.SOURCE) {
                    origins.put(stop, 1 / network.time(stop).mean());
                }
            }
        }
        flows = Balance.flows(routing, origins);
        loads = loads(flows);
        if (!overloads().isEmpty()) {
            markUnsettled(throttle());
        }
    }

    /** For an open class, departures per unit of time. For a closed class, visits in proportion. */
    public double flow(Stop stop) {
        return flows[stop.index()];
    }

    public boolean isOpen(Stop stop) {
        return open[stop.index()];
    }

    /** The work that open classes bring to a queue, as a share of the most that it can do. */
    public double load(Site site) {
        return loads[site.index()];
    }

    public boolean isOverloaded(Site site) {
        return load(site) >= FULL;
    }

    public List<Overload> overloads() {
        return network.sites().stream()
                .filter(this::isOverloaded)
                .map(site -> new Overload(site.name(), load(site), isLoadEstimated(site)))
                .toList();
    }

    /** Whether the node is, or lies beyond, an overloaded queue whose output cannot be told from its load. */
    public boolean isUnsettled(Site site) {
        return unsettled.contains(site.index());
    }

    /** Whether what arrives at the node has passed such a queue. */
    public boolean isLoadEstimated(Site site) {
        return estimated.contains(site.index());
    }

    /** Whether the node has a steady state that a solver can find. */
    public boolean settles(Site site) {
        return !isOverloaded(site) && !isUnsettled(site);
    }

    /** From each stop, the chance of leaving the network as the given class. */
    public double[] chancesToLeaveAs(int customerClass) {
        Map<Stop, Double> exits = new HashMap<>();
        for (Stop stop : routing.stops()) {
            if (!isOpen(stop) || network.site(stop).type() == NodeType.SINK) {
                exits.put(stop, stop.customerClass() == customerClass ? 1.0 : 0.0);
            }
        }
        return Balance.outcomes(routing, exits);
    }

    private double[] loads(double[] inflows) {
        double[] result = new double[network.sites().size()];
        for (Stop stop : routing.stops()) {
            Site site = network.site(stop);
            if (isOpen(stop) && site.isQueue()) {
                result[site.index()] +=
                        inflows[stop.index()] * network.time(stop).mean() / site.fullRate();
            }
        }
        return result;
    }

    /** Says whether the flows converged. With one class they do in a round per queue; a mix of classes may need more. */
    private boolean throttle() {
        double[] inflows = flows;
        for (int round = 0; round < MOST_ROUNDS + loads.length; round++) {
            Map<Stop, Double> given = new HashMap<>(origins);
            for (Stop stop : routing.stops()) {
                if (isOpen(stop) && isOverloaded(network.site(stop))) {
                    given.put(stop, inflows[stop.index()] / Math.max(1, loads[stop.node()]));
                }
            }
            flows = Balance.flows(routing, given);
            double[] before = inflows;
            double[] after = Balance.inflows(routing, flows);
            if (IntStream.range(0, after.length)
                    .allMatch(i -> !open[i] || Math.abs(after[i] - before[i]) <= 1e-12 * after[i])) {
                return true;
            }
            // Averaging damps a mix of classes that would swing.
            double kept = round % 8 == 7 ? 0.5 : 0;
            inflows = IntStream.range(0, after.length)
                    .mapToDouble(i -> kept * before[i] + (1 - kept) * after[i])
                    .toArray();
            loads = loads(inflows);
        }
        return false;
    }

    private void markUnsettled(boolean converged) {
        Graph<Integer, DefaultEdge> nodes = new DefaultDirectedGraph<>(DefaultEdge.class);
        network.sites().forEach(site -> nodes.addVertex(site.index()));
        for (Stop stop : routing.stops()) {
            routing.moves(stop)
                    .forEach(move -> nodes.addEdge(stop.node(), move.to().node()));
        }
        List<Integer> unpredictable = network.sites().stream()
                .filter(site -> isOverloaded(site) && !(converged && servesInProportion(site)))
                .map(Site::index)
                .toList();
        unsettled.addAll(Routing.reachable(nodes, unpredictable));
        List<Stop> next = unpredictable.stream()
                .flatMap(node -> routing.at(node).stream())
                .filter(this::isOpen)
                .flatMap(stop -> routing.moves(stop).stream().map(Routing.Move::to))
                .toList();
        Routing.reachable(routing.graph(), next).forEach(stop -> estimated.add(stop.node()));
    }

    /** An overloaded queue that interrupts favours short services, and one that holds closed classes stops them. */
    private boolean servesInProportion(Site site) {
        List<Stop> stops = routing.at(site.index());
        if (!stops.stream().allMatch(this::isOpen)) {
            return false;
        }
        return site.discipline() == Discipline.FCFS
                || (stops.size() == 1
                        && (!site.discipline().interrupts()
                                || network.time(stops.get(0)).isExponential()));
    }
}
