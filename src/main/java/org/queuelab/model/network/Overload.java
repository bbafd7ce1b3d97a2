package org.queuelab.model.network;

import java.util.List;
import org.queuelab.distribution.Numbers;
import org.queuelab.model.Words;

/** A queue that grows for ever, and the load that really reaches it. */
public record Overload(String node, double load) {
    public static String describe(List<Overload> overloads) {
        List<String> each = overloads.stream()
                .map(one -> one.node + " (load " + Numbers.significant(one.load, 4) + ")")
                .toList();
        return Words.list(each, "and") + (each.size() == 1 ? " is" : " are") + " overloaded";
    }

    public static String explain(List<Overload> overloads) {
        return "No steady state: " + describe(overloads)
                + ". Bring the load below 1 with more servers, faster service or fewer arrivals.";
    }
}
