package org.queuelab.solve.simulation.engine;

import java.util.Comparator;
import org.queuelab.model.Discipline;
import org.queuelab.model.network.Site;

/** The station that serves by each discipline. */
final class Disciplines {
    private static final Comparator<Customer> LEAST_MARK = Comparator.comparingDouble(customer -> customer.mark);
    private static final Comparator<Customer> LOWEST_LEVEL = Comparator.comparingInt(customer -> customer.slot);

    private Disciplines() {}

    static Station station(Engine engine, Site site) {
        if (engine.plain && site.hasPlainSpeed()) {
            if (!site.isQueue() || site.discipline() == Discipline.PS) {
                return new CountingShares(engine, site);
            } else if (site.discipline() == Discipline.FCFS && site.servers() == 1) {
                return new CountingServer(engine, site);
            }
        }
        if (!site.isQueue()) {
            return new InfiniteServers(engine, site);
        }
        return switch (site.discipline()) {
            case FCFS ->
                site.servers() == 1
                                && site.hasPlainSpeed()
                                && site.service().maxBatch() == 1
                                && site.room().patience().isEmpty()
                                && !engine.isJockeyed(site)
                        ? new SingleServer(engine, site)
                        : new Seats(engine, site, new Row(false));
            case LCFS -> new Seats(engine, site, new Row(true));
            case RANDOM -> new Seats(engine, site, new Lottery(engine.random(Streams.Use.ORDER, site)));
            case PRIORITY, DELAY_DEPENDENT -> new Seats(engine, site, new Priorities(engine, site));
            case SJF -> new Seats(engine, site, new Ranked(LEAST_MARK));
            case PS -> new ProcessorSharing(engine, site);
            case LCFS_PREEMPTIVE -> new Preemptive(engine, site, new Row(true));
            case PRIORITY_PREEMPTIVE, DELAY_DEPENDENT_PREEMPTIVE ->
                new Preemptive(engine, site, new Priorities(engine, site));
            case SRPT -> new Preemptive(engine, site, new Ranked(LEAST_MARK));
            case POLLING -> new Polling(engine, site);
            case TIME_DIVISION -> new Slots(engine, site, new ClassRows(engine, site));
            case SLOTTED -> new Slots(engine, site, new Row(false));
            case ALOHA -> new Aloha(engine, site);
            case ROUND_ROBIN -> new Turns(engine, site, new Row(false));
            case FOREGROUND_BACKGROUND ->
                site.service().slicing().quantum() == 0
                        ? new LeastServed(engine, site)
                        : new Turns(engine, site, new Ranked(LOWEST_LEVEL));
        };
    }
}
