package org.queuelab.model.network;

import org.queuelab.model.Jockeying;
import org.queuelab.model.RoutingRule;

/**
 * How a node sends customers on, and whether they change between the lines that it feeds.
 *
 * @param openLinks how many of a class's links are used, from the first on
 */
public record Dispatch(RoutingRule rule, int openLinks, Jockeying jockeying, double jockeyRate) {
    static final Dispatch BY_CHANCE = new Dispatch(RoutingRule.PROBABILITY, Site.UNLIMITED, Jockeying.NONE, 0);

    /** Whether where customers end up depends on the lengths of the lines. */
    public boolean comparesLines() {
        return rule == RoutingRule.SHORTEST_QUEUE || jockeying != Jockeying.NONE;
    }
}
