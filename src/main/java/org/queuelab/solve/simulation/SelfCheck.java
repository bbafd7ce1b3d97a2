package org.queuelab.solve.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.queuelab.model.network.Chain;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Site;
import org.queuelab.model.network.Stop;
import org.queuelab.model.network.Traffic;
import org.queuelab.solve.Means;
import org.queuelab.solve.Ratio;

/**
 * Compares a run with what is known without it: the flow and the mean service time at each stop, and how long its
 * distribution takes to show all that it can do. A run that misses them has not yet met some rare event that matters,
 * however narrow its intervals look.
 */
final class SelfCheck {
    private static final double STANDARD_ERRORS = 6;
    private static final double NEGLIGIBLE = 2e-3;
    private static final double LEAST_RECURRENCES = 20;

    private final Network network;
    private final Means means;
    private final BatchMeans batches;

    /** By stop, the departures per unit of time that the routing leads one to expect. */
    private final Map<Stop, Double> flows = new LinkedHashMap<>();

    SelfCheck(Network network, BatchMeans batches) {
        this.network = network;
        this.means = new Means(network);
        this.batches = batches;
        Traffic traffic = network.traffic();
        for (Chain chain : network.chains()) {
            double scale = chain.isClosed() ? seen(chain.reference()) : 1;
            chain.stops().stream()
                    .filter(stop -> traffic.flow(stop) > 0
                            && network.site(stop).type().hasTimes()
                            && traffic.settles(network.site(stop)))
                    .forEach(stop -> flows.put(stop, scale * traffic.flow(stop)));
        }
    }

    /** The nodes where the run is off, at a stop that has a say in the network's flow or waiting. */
    List<String> mismatches() {
        double allFlow =
                flows.values().stream().mapToDouble(Double::doubleValue).sum();
        double allDelay = flows.keySet().stream().mapToDouble(this::delayCaused).sum();
        return nodes(stop ->
                (flow(stop) >= NEGLIGIBLE * allFlow || delayCaused(stop) >= NEGLIGIBLE * allDelay) && isOff(stop));
    }

    /** The nodes that some class should come to, and never left. */
    List<String> unseen() {
        return nodes(stop -> seen(stop) == 0);
    }

    private boolean isOff(Stop stop) {
        Site site = network.site(stop);
        return seen(stop) * batches.span()
                        < LEAST_RECURRENCES * network.time(stop).recurrence()
                || differs(means.flow(stop), flow(stop))
                || (site.type().isStation()
                        && site.speeds().size() == 1
                        && differs(means.serviceTime(stop), network.time(stop).mean() / site.speed(1)));
    }

    private boolean differs(Ratio ratio, double known) {
        OptionalDouble found = batches.estimate(ratio).number();
        return found.isEmpty()
                || Math.abs(found.getAsDouble() - known)
                        > STANDARD_ERRORS * batches.standardError(ratio) + NEGLIGIBLE * known;
    }

    /** Waiting grows with the square of a service time, so a rare long service may outweigh all the others. */
    private double delayCaused(Stop stop) {
        return network.site(stop).type().isStation()
                ? flow(stop) * Math.pow(network.time(stop).mean(), 2)
                : 0;
    }

    private double flow(Stop stop) {
        return flows.getOrDefault(stop, 0.0);
    }

    private double seen(Stop stop) {
        return batches.estimate(means.flow(stop)).number().orElse(0);
    }

    private List<String> nodes(Predicate<Stop> test) {
        return flows.keySet().stream()
                .filter(test)
                .map(stop -> network.site(stop).name())
                .distinct()
                .toList();
    }
}
