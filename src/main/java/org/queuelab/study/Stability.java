package org.queuelab.study;

import java.util.Optional;
import org.queuelab.model.WhenFull;
import org.queuelab.model.network.Feature;
import org.queuelab.model.network.Instability;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Traffic;
import org.queuelab.solve.Budget;

/** Tells whether a network has a steady state, with as little solving as that takes. */
public final class Stability {
    private Stability() {}

    /** Whether only a solver can tell: where customers are held up, lost on the way, or choose their line. */
    static boolean needsSolving(Network network) {
        return network.stations().stream()
                        .anyMatch(site -> network.losses().isBlockable(site)
                                || (network.traffic().mayOverload(site)
                                        && !network.traffic().isKnown(site)
                                        && network.traffic().offered(site) > 0
                                        && (network.traffic().offered(site) >= Traffic.FULL
                                                || Feature.SHORTEST_QUEUE.isIn(network)
                                                || Feature.JOCKEYING.isIn(network))))
                || network.zones().stream().anyMatch(zone -> zone.whenFull() == WhenFull.WAIT);
    }

    /** Whether queues on a loop may starve each other, which only a simulation shows. */
public static boolean mayStarve(Network network) {
    return network.stations().stream().anyMatch(network.traffic()::mayStarve);
}

/** What the loads or the chain show to be wrong, or that nothing is; empty if it cannot be told with so much work. */
    public static Optional<Instability> of(Network network, double work) {
        Instability plain = Instability.of(network);
        
        return plain.exists() || !needsSolving(network)
                ? Optional.of(plain)
                : SolverChoice.MARKOV.instability(network, new Budget(work));
    }
}
