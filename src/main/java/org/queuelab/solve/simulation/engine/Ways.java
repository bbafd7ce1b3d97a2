package org.queuelab.solve.simulation.engine;

import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.queuelab.model.RoutingRule;
import org.queuelab.model.network.Site;

/** The routing rules. */
final class Ways {
    private final Engine engine;
    private final @Nullable UniformRandomProvider[] ties;

    Ways(Engine engine) {
        this.engine = engine;
        this.ties = new UniformRandomProvider[engine.network.sites().size()];
    }

    Post next(Post from, double now) {
        if (from.sure != null) {
            return from.sure;
        }
        return switch (from.rule) {
            case PROBABILITY -> Objects.requireNonNull(from.byChance());
            case ROUND_ROBIN -> {
                int turn = from.turn;
                from.turn = (turn + 1) % from.targets.length;
                yield from.targets[turn];
            }
            default -> best(from, now);
        };
    }

    private Post best(Post from, double now) {
        double least = Double.POSITIVE_INFINITY;
        int count = 0;
        for (Post to : from.targets) {
            double score = score(from.rule, to, now);
            count = score < least ? 1 : score == least ? count + 1 : count;
            least = Math.min(least, score);
        }
        int skipped = count == 1 ? 0 : ties(from.site).nextInt(count);
        int at = 0;
        while (score(from.rule, from.targets[at], now) != least || skipped-- > 0) {
            at++;
        }
        return from.targets[at];
    }

    /** Of the node that a link leads to, even if it takes time to get there. The lowest wins. */
    private double score(RoutingRule rule, Post to, double now) {
        Station station = engine.stations[to.site.end()];
        if (station == null || rule == RoutingRule.SHORTEST_QUEUE) {
            return station == null ? 0 : (double) station.present();
        }
        Past past = Objects.requireNonNull(station.past);
        int own = to.stop.customerClass();
        return rule == RoutingRule.LEAST_UTILIZATION
                ? past.busyUntil(engine.time() + now)
                : station.present() == 0
                        ? 0
                        : rule == RoutingRule.SHORTEST_RESPONSE ? past.meanStay(own) : past.meanService(own);
    }

    private UniformRandomProvider ties(Site site) {
        UniformRandomProvider random = ties[site.index()];
        if (random == null) {
            random = engine.random(Streams.Use.ROUTING, site);
            ties[site.index()] = random;
        }
        return random;
    }
}
