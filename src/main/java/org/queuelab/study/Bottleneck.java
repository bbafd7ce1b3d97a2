package org.queuelab.study;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import org.queuelab.model.Metric;
import org.queuelab.model.network.Overload;
import org.queuelab.model.network.Site;
import org.queuelab.model.network.Traffic;
import org.queuelab.solve.Result;

/** The queue that limits a network: the one that would fill first if there were more customers. */
public final class Bottleneck {
    private Bottleneck() {}

    public static Optional<Site> of(Result result) {
        return result.network().stations().stream()
                .filter(Site::isQueue)
                .max(Comparator.comparingDouble(site -> load(result, site)));
    }

    /** ρ: the work brought over the most that can be done, where that is known, and otherwise the utilization. */
    public static double load(Result result, Site queue) {
        Traffic traffic = result.network().traffic();
        OptionalDouble overload = result.instability().overloads().stream()
                .filter(one -> one.node().equals(queue.name()))
                .mapToDouble(Overload::load)
                .findFirst();
        boolean open = traffic.isKnown(queue)
                && traffic.mayOverload(queue)
                && result.network().visitors(queue).stream().allMatch(traffic::isOpen);
        return open || overload.isPresent()
                ? overload.orElse(traffic.load(queue))
                : result.solution()
                        .mean(Metric.UTILIZATION, queue.name())
                        .number()
                        .orElse(traffic.load(queue));
    }
}
