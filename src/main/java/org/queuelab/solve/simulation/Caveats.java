package org.queuelab.solve.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.queuelab.model.NodeType;
import org.queuelab.model.WhenFull;
import org.queuelab.model.Words;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Routing;
import org.queuelab.model.network.Site;
import org.queuelab.model.network.Stop;
import org.queuelab.solve.Lockstep;

/** What a run cannot show, although the model says that it is there. */
final class Caveats {
    private Caveats() {}

    static List<String> of(Network network) {
        List<String> caveats =
                new ArrayList<>(Lockstep.warnings(network, "a start with everybody at the reference node"));
        List<String> heavy = network.stations().stream()
                .filter(site -> site.isQueue()
                        && network.visitors(site).stream()
                                .anyMatch(stop ->
                                        Double.isInfinite(network.time(stop).moment(3))))
                .map(Site::name)
                .toList();
        if (!heavy.isEmpty()) {
            caveats.add("Service at " + Words.some(heavy) + " has so heavy a tail that rare, very long services"
                    + " carry much of the waiting. Intervals may be too narrow, and a variance may be infinite.");
        }
        List<String> ring = network.nodes().stream()
                .filter(site -> canBlockItself(network, site))
                .map(Site::name)
                .toList();
        if (!ring.isEmpty()) {
            caveats.add("Blocking can go round a loop through " + Words.some(ring)
                    + ". No deadlock came during the run, but a longer one might end in one.");
        }
        return caveats;
    }

    /** Whether a chain of full queues could lead from a queue back to it. */
    private static boolean canBlockItself(Network network, Site site) {
        Predicate<Site> links = other -> other.room().whenFull() == WhenFull.BLOCK && network.canFill(other);
        if (!links.test(site) || !network.losses().isBlockable(site)) {
            return false;
        }
        Routing routing = network.routing();
        List<Stop> next = routing.at(site.index()).stream()
                .flatMap(stop -> routing.turns(stop).stream())
                .toList();
        List<Site> reached = routing
                .downstream(
                        next,
                        stop -> links.test(network.site(stop))
                                || network.site(stop).type() == NodeType.ROUTER)
                .stream()
                .map(network::site)
                .filter(links)
                .distinct()
                .toList();
        double least = site.room().capacity()
                + (network.lines(site).contains(site)
                        ? 0
                        : reached.stream()
                                .filter(other -> other.index() != site.index())
                                .mapToDouble(other -> other.room().capacity())
                                .min()
                                .orElse(0));
        return reached.contains(site) && network.mostIn(Set.of(site.index())) >= least;
    }
}
