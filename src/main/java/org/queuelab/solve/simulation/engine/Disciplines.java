package org.queuelab.solve.simulation.engine;

import java.util.Comparator;
import org.queuelab.model.Discipline;
import org.queuelab.model.network.Site;

/** The station that serves by each discipline. */
final class Disciplines {
    static final Comparator<Customer> LEAST_MARK = Comparator.comparingDouble(customer -> customer.mark);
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
            case LCFS, RANDOM, SJF, LJF, SEPT, LEPT -> new Seats(engine, site, line(engine, site));
            case PRIORITY, DELAY_DEPENDENT -> new Seats(engine, site, new Priorities(engine, site));
            case DPS, GPS -> new WeightedSharing(engine, site);
            case PS -> new ProcessorSharing(engine, site);
            case LCFS_PREEMPTIVE, SRPT -> new Preemptive(engine, site, line(engine, site));
            case PRIORITY_PREEMPTIVE, DELAY_DEPENDENT_PREEMPTIVE ->
                new Preemptive(engine, site, new Priorities(engine, site));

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

    /** A line for customers of one priority. */
    static Line line(Engine engine, Site site) {
        Comparator<Customer> byMean = Comparator.comparingDouble(customer -> customer.post.meanTime);
        return switch (site.service().order()) {
            case LCFS, LCFS_PREEMPTIVE -> new Row(true);
            case RANDOM -> new Lottery(engine.random(Streams.Use.ORDER, site));
            case SJF, SRPT -> new Ranked(LEAST_MARK);
            case LJF -> new Ranked(LEAST_MARK.reversed());
            case SEPT -> new Ranked(byMean);
            case LEPT -> new Ranked(byMean.reversed());
            default -> new Row(false);
        };
    }
}
