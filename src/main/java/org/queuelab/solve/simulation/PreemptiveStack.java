package org.queuelab.solve.simulation;

import java.util.Arrays;
import org.queuelab.model.network.Site;
import org.queuelab.solve.Tally;

/** Last come first served with pre-emption: the newest customers hold the servers, and the others resume later. */
final class PreemptiveStack extends Station {
    private final WorkClock work = new WorkClock();
    private final double[] speeds;
    private int[] stops = new int[16];

    /** For a customer in service, the work clock's reading when it finishes; for one displaced, the work left. */
    private double[] amounts = new double[16];

    private int size;
    private int soonest;

    PreemptiveStack(Engine engine, Site site, int clock) {
        super(engine, site, clock);
        this.speeds = WorkClock.speeds(site);
    }

    @Override
    void arrive(int stop, double now) {
        engine.departFirst(this, now);
        double done = work.at(now);
        if (size == stops.length) {
            stops = Arrays.copyOf(stops, 2 * size);
            amounts = Arrays.copyOf(amounts, 2 * size);
        }
        int displaced = size - site.servers();
        if (displaced >= 0) {
            amounts[displaced] -= done;
            busy.down(stops[displaced], now);
            waiting.up(stops[displaced], now);
        }
        stops[size] = stop;
        amounts[size++] = done + draw(stop);
        busy.up(stop, now);
        reschedule();
    }

    @Override
    int depart(double now) {
        double done = work.at(now);
        int leaving = stops[soonest];
        busy.down(leaving, now);
        size--;
        System.arraycopy(stops, soonest + 1, stops, soonest, size - soonest);
        System.arraycopy(amounts, soonest + 1, amounts, soonest, size - soonest);
        int resumed = size - site.servers();
        if (resumed >= 0) {
            amounts[resumed] += done;
            waiting.down(stops[resumed], now);
            busy.up(stops[resumed], now);
        }
        reschedule();
        return leaving;
    }

    @Override
    void rebase(double now, Tally tally) {
        book(tally, now, now);
        double done = work.rebase(now);
        for (int at = firstServed(); at < size; at++) {
            amounts[at] -= done;
        }
    }

    private int firstServed() {
        return Math.max(0, size - site.servers());
    }

    private void reschedule() {
        soonest = firstServed();
        for (int at = soonest + 1; at < size; at++) {
            soonest = amounts[at] < amounts[soonest] ? at : soonest;
        }
        schedule(work.runUntil(
                size == 0 ? Calendar.NEVER : amounts[soonest], speeds[Math.min(size, speeds.length - 1)]));
    }
}
