package org.queuelab.solve.formula;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.queuelab.distribution.Distribution;
import org.queuelab.model.Discipline;
import org.queuelab.model.network.Feature;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Site;
import org.queuelab.solve.Budget;

/**
 * A queue by itself, with what comes to it.
 *
 * @param inflows never empty
 */
record LoneQueue(Network network, Site site, List<Inflow> inflows, Arrivals arrivals, Budget budget) {
    /** The pattern of the arrivals. */
    sealed interface Arrivals {}

    /** Poisson arrivals, perhaps of batches. */
    record Poisson() implements Arrivals {}

    /** Arrivals with independent gaps. */
    record Renewal(Distribution gap) implements Arrivals {}

    /**
     * Poisson arrivals whose rate depends on the number at the queue.
     *
     * @param factor on the inflows' rates
     * @param steadyFrom the number from which the factor no longer changes
     * @param least the number that is never undercut
     */
    record Varying(IntToDoubleFunction factor, int steadyFrom, int least) implements Arrivals {}

    Discipline discipline() {
        return site.discipline();
    }

    /** Whether it has no feature but those given. */
    boolean hasOnly(Feature... features) {
        return Feature.beyond(network, site, features).isEmpty();
    }

    boolean hasSingleArrivals() {
        return inflows.stream().allMatch(inflow -> inflow.batch() == null);
    }

    /** Poisson arrivals, one at a time, at servers of one speed. */
    boolean isPoisson() {
        return arrivals instanceof Poisson && hasSingleArrivals() && site.hasPlainSpeed();
    }

    /** Whether one exponential time serves every class. */
    boolean isMemoryless() {
        return inflows.stream()
                .allMatch(inflow -> inflow.service().isExponential()
                        && Math.abs(inflow.service().mean() - meanService()) <= 1e-12 * meanService());
    }

    double rate() {
        return Inflow.sum(inflows, inflow -> 1);
    }

    /** The work that comes per unit of time. */
    double offered() {
        return Inflow.sum(inflows, inflow -> inflow.service().mean());
    }

    double meanService() {
        return offered() / rate();
    }

    boolean isOverloaded() {
        return network.traffic().isOverloaded(site);
    }
}
