package org.queuelab.solve.simulation;

import java.util.function.ToIntFunction;
import org.queuelab.model.Discipline;
import org.queuelab.model.network.Site;
import org.queuelab.solve.Tally;

/** Servers that finish what they begin, and a rule for who in the line is next. */
final class ServersWithLine extends Station {
    private final ToIntFunction<WaitingLine> next;
    private final WaitingLine line = new WaitingLine();
    private final FinishHeap serving = new FinishHeap();
    private final WorkClock work = new WorkClock();
    private final double[] speeds;

    ServersWithLine(Engine engine, Site site, int clock, ToIntFunction<WaitingLine> next) {
        super(engine, site, clock);
        this.next = next;
        this.speeds = WorkClock.speeds(site);
    }

    @Override
    void arrive(int stop, double now) {
        if (site.discipline() != Discipline.FCFS) {
            engine.departFirst(this, now);
        }
        double done = work.at(now);
        if (serving.size() < site.servers()) {
            serve(stop, now, done);
        } else {
            line.add(stop);
            waiting.up(stop, now);
        }
        reschedule();
    }

    @Override
    int depart(double now) {
        double done = work.at(now);
        int leaving = serving.pop();
        busy.down(leaving, now);
        if (line.size() > 0) {
            int stop = next.applyAsInt(line);
            waiting.down(stop, now);
            serve(stop, now, done);
        }
        reschedule();
        return leaving;
    }

    @Override
    void rebase(double now, Tally tally) {
        book(tally, now, now);
        serving.rebase(work.rebase(now));
    }

    private void serve(int stop, double now, double done) {
        busy.up(stop, now);
        serving.push(stop, done + draw(stop));
    }

    private void reschedule() {
        schedule(work.runUntil(serving.first(), speeds[Math.min(serving.size() + line.size(), speeds.length - 1)]));
    }
}
