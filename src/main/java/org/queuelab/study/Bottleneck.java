package org.queuelab.study;

import java.util.Comparator;
import java.util.Optional;
import org.queuelab.model.Metric;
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

    /** ρ: in an open network the work brought over the most that can be done, and otherwise the utilization. */
    public static double load(Result result, Site queue) {
        Traffic traffic = result.network().traffic();
        boolean open = result.network().visitors(queue).stream().allMatch(traffic::isOpen);
        return open || traffic.isOverloaded(queue)
                ? traffic.load(queue)
                : result.solution()
                        .mean(Metric.UTILIZATION, queue.name())
                        .number()
                        .orElse(traffic.load(queue));
    }
}
