package org.queuelab.solve.simulation;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.queuelab.model.network.Site;
import org.queuelab.model.network.Stop;
import org.queuelab.solve.Tally;

/** A node that takes time, with one clock in the calendar. A customer is no more than the index of its stop. */
abstract class Station {
    /** A wait this small beside the service is the rounding of two equal times. */
    private static final double ROUNDING = 1e-9;

    final Engine engine;
    final Site site;
    final Levels busy;
    final Levels waiting;

    private final Calendar calendar;
    private final DoubleSupplier[] samplers;
    private final int clock;
    private final int[] stops;

    Station(Engine engine, Site site, int clock) {
        this.engine = engine;
        this.site = site;
        this.clock = clock;
        this.busy = engine.busy;
        this.waiting = engine.waiting;
        this.calendar = engine.calendar;
        this.samplers = engine.samplers;
        this.stops =
                engine.network.visitors(site).stream().mapToInt(Stop::index).toArray();
    }

    /** The station that serves by a queue's discipline. */
    static Station ofQueue(Engine engine, Site site, int clock) {
        UniformRandomProvider random = engine.streams.of("order", site.name());
        return switch (site.discipline()) {
            case FCFS ->
                site.servers() == 1 && site.hasPlainSpeed()
                        ? new SingleServer(engine, site, clock)
                        : new ServersWithLine(engine, site, clock, WaitingLine::takeFirst);
            case LCFS -> new ServersWithLine(engine, site, clock, WaitingLine::takeLast);
            case RANDOM -> new ServersWithLine(engine, site, clock, line -> line.takeAny(random));
            case PS -> new SharedServers(engine, site, clock);
            case LCFS_PREEMPTIVE -> new PreemptiveStack(engine, site, clock);
            default -> throw new IllegalArgumentException(site.discipline() + " is not simulated");
        };
    }

    abstract void arrive(int stop, double now);

    /** Ends the service that is due, and gives the customer who leaves. */
    abstract int depart(double now);

    /** Books the time up to now, which becomes the new zero. */
    abstract void rebase(double now, Tally tally);

    final int clock() {
        return clock;
    }

    final double draw(int stop) {
        return samplers[stop].getAsDouble();
    }

    final void schedule(double time) {
        calendar.set(clock, time);
    }

    final void book(Tally tally, double busyClock, double waitingClock) {
        for (int stop : stops) {
            double served = busy.take(stop, busyClock);
            double waited = waiting.take(stop, waitingClock);
            tally.add(Tally.Column.BUSY, stop, served);
            tally.add(Tally.Column.WAITING, stop, waited > ROUNDING * served ? waited : 0);
        }
    }
}
