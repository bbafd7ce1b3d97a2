package org.queuelab.solve.simulation.engine;

import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.queuelab.model.network.Site;

/** The routing rules. */
final class Ways {
    private final Engine engine;
    private final @Nullable UniformRandomProvider[] ties;

    Ways(Engine engine) {
        this.engine = engine;
        this.ties = new UniformRandomProvider[engine.network.sites().size()];
    }

    Post next(Post from) {
        if (from.sure != null) {
            return from.sure;
        }
        return switch (from.site.dispatch().rule()) {
            case PROBABILITY -> Objects.requireNonNull(from.byChance());
            case ROUND_ROBIN -> {
                int turn = from.turn;
                from.turn = (turn + 1) % from.targets.length;
                yield from.targets[turn];
            }
            case SHORTEST_QUEUE -> shortest(from);
        };
    }

    private Post shortest(Post from) {
        long least = Long.MAX_VALUE;
        int count = 0;
        for (Post to : from.targets) {
            long present = present(to);
            count = present < least ? 1 : present == least ? count + 1 : count;
            least = Math.min(least, present);
        }
        int skipped = count == 1 ? 0 : ties(from.site).nextInt(count);
        int at = 0;
        while (present(from.targets[at]) != least || skipped-- > 0) {
            at++;
        }
        return from.targets[at];
    }

    /** At the node that a link leads to, even if it takes time to get there. */
    private long present(Post to) {
        Station station = engine.stations[to.site.end()];
        return station == null ? 0 : station.present();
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
