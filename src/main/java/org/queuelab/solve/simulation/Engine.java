package org.queuelab.solve.simulation;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.jspecify.annotations.Nullable;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Site;
import org.queuelab.model.network.Stop;
import org.queuelab.solve.Tally;

/**
 * One run of a network. Time is set back to zero every few thousand events, so that a short service keeps its digits
 * however long the run.
 */
final class Engine {
    private static final int LEAST_STRETCH = 4096;
    private static final double SAME_INSTANT = 1 + 1e-12;
    private static final int DEEPEST_TIE = 100;

    final Network network;
    final Streams streams;
    final Calendar calendar;
    final Levels busy;
    final Levels waiting;
    final DoubleSupplier[] samplers;

    private final Routes routes;
    private final Station[] stations;
    private final @Nullable Station[] stationAt;
    private final long[] departures;

    /** For each clock, 1 if its events count towards a run's length. */
    private final int[] counted;

    private long completions;
    private long present;
    private int tieDepth;

    /**
     * Starts empty, with closed chains at their reference.
     *
     * @param countArrivals whether a run's length is in all events, or only in services
     */
    Engine(Network network, Streams streams, boolean countArrivals) {
        this.network = network;
        this.streams = streams;
        int stops = network.routing().stops().size();
        List<Site> sites = simulated(network);
        calendar = new Calendar(sites.size());
        busy = new Levels(stops);
        waiting = new Levels(stops);
        samplers = new DoubleSupplier[stops];
        routes = new Routes(network, streams);
        stations = new Station[sites.size()];
        stationAt = new Station[stops];
        departures = new long[stops];
        counted = sites.stream()
                .mapToInt(site -> countArrivals || site.type().isStation() ? 1 : 0)
                .toArray();
        for (int clock = 0; clock < stations.length; clock++) {
            install(sites.get(clock), clock);
        }
        int[] starters = network.closedChains().stream()
                .flatMapToInt(chain -> IntStream.range(0, chain.population())
                        .map(i -> chain.reference().index()))
                .toArray();
        // A queue that takes long to forget its first order then makes the replications disagree, which shows.
        for (int stop : ArraySampler.shuffle(streams.of("start"), starters)) {
            enter(stop, 0);
        }
        present = network.population();
    }

    /** The nodes that get a clock. */
    static List<Site> simulated(Network network) {
        return network.sites().stream()
                .filter(site -> site.type().hasTimes()
                        && !network.traffic().isUnsettled(site)
                        && !network.visitors(site).isEmpty())
                .toList();
    }

    long completions() {
        return completions;
    }

    /** The customers in the network when the last stretch ended. */
    long present() {
        return present;
    }

    /** Runs for a stretch of at most so many events that count, adds it to the tally, and says how many there were. */
    long runStretch(long most, Tally tally) {
        long stretch = Math.max(LEAST_STRETCH, 4 * (present + departures.length));
        long done = 0;
        double now = 0;
        for (long events = 0; events < stretch && done < most; events++) {
            int clock = calendar.earliest();
            now = calendar.due(clock);
            done += counted[clock];
            fire(stations[clock], now);
        }
        rebase(now, tally);
        return done;
    }

    /** Lets those leave a station who finish at this instant, for a discipline where that order matters. */
    void departFirst(Station station, double now) {
        tieDepth++;
        while (tieDepth < DEEPEST_TIE && calendar.due(station.clock()) <= now * SAME_INSTANT) {
            fire(station, now);
        }
        tieDepth--;
    }

    private void fire(Station station, double now) {
        int stop = station.depart(now);
        departures[stop]++;
        enter(routes.next(stop), now);
    }

    private void enter(int first, double now) {
        for (int stop = first; stop != Routes.EXIT; stop = routes.next(stop)) {
            Station station = stationAt[stop];
            if (station != null) {
                station.arrive(stop, now);
                return;
            }
            departures[stop]++;
        }
    }

    private void rebase(double now, Tally tally) {
        calendar.rebase(now);
        tally.lengthen(now);
        for (Station station : stations) {
            station.rebase(now, tally);
        }
        present = 0;
        for (int stop = 0; stop < departures.length; stop++) {
            Station station = stationAt[stop];
            completions += station != null && station.site.type().isStation() ? departures[stop] : 0;
            present += busy.count(stop) + (station instanceof SharedServers ? 0 : waiting.count(stop));
            tally.add(Tally.Column.DEPARTURES, stop, (double) departures[stop]);
            departures[stop] = 0;
        }
    }

    private void install(Site site, int clock) {
        List<Stop> visitors = network.visitors(site);
        for (Stop stop : visitors) {
            samplers[stop.index()] =
                    network.time(stop).sampler(streams.of("time", site.name(), Integer.toString(stop.customerClass())));
        }
        Station station = switch (site.type()) {
            case SOURCE -> Emitter.ofSource(this, site, clock);
            case DELAY -> new InfiniteServers(this, site, clock);
            default ->
                network.traffic().isOverloaded(site)
                        ? Emitter.ofOverloaded(this, site, clock)
                        : Station.ofQueue(this, site, clock);
        };
        stations[clock] = station;
        visitors.forEach(stop -> stationAt[stop.index()] = station);
    }
}
