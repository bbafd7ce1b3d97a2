package org.queuelab.solve.approximate;

import java.util.List;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Stop;

/**
 * The first two moments of the service at a station, over some of its visitors together.
 *
 * @param flow the visits, per unit of time or per cycle
 * @param work the flow times the mean service time
 * @param squares the flow times the second moment
 */
record Demand(double flow, double work, double squares) {
    static final Demand NONE = new Demand(0, 0, 0);

    static Demand of(Network network, List<Stop> stops) {
        return stops.stream()
                .map(stop -> new Demand(
                                1, network.time(stop).mean(), network.time(stop).moment(2))
                        .times(network.traffic().flow(stop)))
                .reduce(NONE, Demand::plus);
    }

    Demand plus(Demand other) {
        return new Demand(flow + other.flow, work + other.work, squares + other.squares);
    }

    Demand times(double factor) {
        return new Demand(factor * flow, factor * work, factor * squares);
    }

    double mean() {
        return work == 0 ? 0 : work / flow;
    }

    double scv() {
        return work == 0 ? 0 : Math.max(0, squares / work * (flow / work) - 1);
    }

    /** The mean rest of a service under way. */
    double residual() {
        return work == 0 ? 0 : squares / work / 2;
    }
}
