package org.queuelab.solve.simulation;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Routing;
import org.queuelab.model.network.Stop;

/** The routing graph flattened into arrays. */
final class Routes {
    /** What follows a stop that has no way on. */
    static final int EXIT = -1;

    private static final int BY_CHANCE = -2;

    private final int[] sure;
    private final int[][] targets;
    private final double[][] bounds;
    private final UniformRandomProvider[] randoms;

    Routes(Network network, Streams streams) {
        List<Stop> stops = network.routing().stops();
        sure = new int[stops.size()];
        targets = new int[stops.size()][];
        bounds = new double[stops.size()][];
        randoms = new UniformRandomProvider[stops.size()];
        for (Stop stop : stops) {
            List<Routing.Move> moves = network.traffic().isUnsettled(network.site(stop))
                    ? List.of()
                    : network.routing().moves(stop);
            int at = stop.index();
            targets[at] = moves.stream().mapToInt(move -> move.to().index()).toArray();
            bounds[at] = moves.stream().mapToDouble(Routing.Move::probability).toArray();
            for (int i = 1; i < moves.size(); i++) {
                bounds[at][i] += bounds[at][i - 1];
            }
            sure[at] = moves.isEmpty() ? EXIT : moves.size() == 1 ? targets[at][0] : BY_CHANCE;
            randoms[at] = streams.of("routing", network.site(stop).name(), Integer.toString(stop.customerClass()));
        }
    }

    int next(int stop) {
        int next = sure[stop];
        return next == BY_CHANCE ? choose(stop) : next;
    }

    private int choose(int stop) {
        double chance = randoms[stop].nextDouble();
        double[] upTo = bounds[stop];
        int low = 0;
        int high = upTo.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (chance < upTo[middle]) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return targets[stop][low];
    }
}
