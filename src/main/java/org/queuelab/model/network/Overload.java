package org.queuelab.model.network;

import java.util.List;
import org.queuelab.distribution.Numbers;
import org.queuelab.model.Words;

/**
 * A queue that grows for ever, and the load that really reaches it.
 *
 * @param estimated whether the load rests on a guess at what another overloaded queue lets through
 */
public record Overload(String node, double load, boolean estimated) {
    public static String explain(List<Overload> overloads, String cure) {
        List<String> each = overloads.stream()
                .map(one -> one.node + (one.estimated ? " (estimated load " : " (load ")
                        + Numbers.significant(one.load, 4) + ")")
                .toList();
        return "No steady state: " + Words.list(each, "and") + (each.size() == 1 ? " is" : " are") + " overloaded. "
                + cure;
    }
}
