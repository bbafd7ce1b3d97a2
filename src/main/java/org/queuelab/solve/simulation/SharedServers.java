package org.queuelab.solve.simulation;

import org.queuelab.model.network.Site;
import org.queuelab.solve.Tally;

/** Processor sharing. All present advance at one pace, so their order of finishing is fixed when they arrive. */
final class SharedServers extends Station {
    private final FinishHeap present = new FinishHeap();
    private final WorkClock work = new WorkClock();
    private final double[] speeds;

    // A customer with a share of a server counts as busy for that share of the time, and as waiting for the rest.
    private double share = 1;
    private double busyClock;
    private double waitingClock;
    private double last;

    SharedServers(Engine engine, Site site, int clock) {
        super(engine, site, clock);
        this.speeds = WorkClock.speeds(site);
    }

    @Override
    void arrive(int stop, double now) {
        present.push(stop, catchUp(now) + draw(stop));
        busy.up(stop, busyClock);
        waiting.up(stop, waitingClock);
        reschedule();
    }

    @Override
    int depart(double now) {
        catchUp(now);
        int leaving = present.pop();
        busy.down(leaving, busyClock);
        waiting.down(leaving, waitingClock);
        reschedule();
        return leaving;
    }

    @Override
    void rebase(double now, Tally tally) {
        catchUp(now);
        book(tally, busyClock, waitingClock);
        present.rebase(work.rebase(now));
        busyClock = 0;
        waitingClock = 0;
        last = 0;
    }

    private double catchUp(double now) {
        busyClock += (now - last) * share;
        waitingClock += (now - last) * (1 - share);
        last = now;
        return work.at(now);
    }

    private void reschedule() {
        int count = present.size();
        share = count <= site.servers() ? 1 : (double) site.servers() / count;
        schedule(work.runUntil(present.first(), share * speeds[Math.min(count, speeds.length - 1)]));
    }
}
