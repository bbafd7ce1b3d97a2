package org.queuelab.solve.simulation;

import org.queuelab.model.network.Site;
import org.queuelab.solve.Tally;

/** One server at one speed, first come first served: the common case, without a heap. */
final class SingleServer extends Station {
    private static final int IDLE = -1;

    private final WaitingLine line = new WaitingLine();
    private int serving = IDLE;

    SingleServer(Engine engine, Site site, int clock) {
        super(engine, site, clock);
    }

    @Override
    void arrive(int stop, double now) {
        if (serving == IDLE) {
            serve(stop, now);
        } else {
            line.add(stop);
            waiting.up(stop, now);
        }
    }

    @Override
    int depart(double now) {
        int leaving = serving;
        busy.down(leaving, now);
        if (line.size() == 0) {
            serving = IDLE;
            schedule(Calendar.NEVER);
        } else {
            int next = line.takeFirst();
            waiting.down(next, now);
            serve(next, now);
        }
        return leaving;
    }

    @Override
    void rebase(double now, Tally tally) {
        book(tally, now, now);
    }

    private void serve(int stop, double now) {
        serving = stop;
        busy.up(stop, now);
        schedule(now + draw(stop));
    }
}
