package org.queuelab.solve.simulation;

import org.queuelab.model.network.Site;
import org.queuelab.solve.Tally;

/** A delay: every customer is served at once. */
final class InfiniteServers extends Station {
    private final FinishHeap serving = new FinishHeap();

    InfiniteServers(Engine engine, Site site, int clock) {
        super(engine, site, clock);
    }

    @Override
    void arrive(int stop, double now) {
        busy.up(stop, now);
        serving.push(stop, now + draw(stop));
        schedule(serving.first());
    }

    @Override
    int depart(double now) {
        int leaving = serving.pop();
        busy.down(leaving, now);
        schedule(serving.first());
        return leaving;
    }

    @Override
    void rebase(double now, Tally tally) {
        book(tally, now, now);
        serving.rebase(now);
    }
}
