package org.queuelab.solve.simulation;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.queuelab.model.network.Site;
import org.queuelab.model.network.Stop;
import org.queuelab.solve.Tally;

/**
 * A node that sends customers on without needing any to arrive: a source, with a stream for each class, or an
 * overloaded queue, whose servers never run out of work.
 */
final class Emitter extends Station {
    private final FinishHeap pending = new FinishHeap();
    private final IntUnaryOperator successor;
    private final double speed;

    private Emitter(Engine engine, Site site, int clock, IntUnaryOperator successor, IntStream first) {
        super(engine, site, clock);
        this.successor = successor;
        this.speed = site.speed(Integer.MAX_VALUE);
        first.forEach(stop -> pending.push(stop, draw(stop) / speed));
        schedule(pending.first());
    }

    static Emitter ofSource(Engine engine, Site site, int clock) {
        return new Emitter(
                engine,
                site,
                clock,
                stop -> stop,
                engine.network.visitors(site).stream().mapToInt(Stop::index));
    }

    static Emitter ofOverloaded(Engine engine, Site site, int clock) {
        List<Stop> visitors = engine.network.visitors(site);
        DiscreteSampler mix = GuideTableDiscreteSampler.of(
                engine.streams.of("order", site.name()),
                visitors.stream().mapToDouble(engine.network.traffic()::flow).toArray());
        IntUnaryOperator any = stop -> visitors.get(mix.sample()).index();
        return new Emitter(
                engine, site, clock, any, IntStream.range(0, site.servers()).map(any));
    }

    @Override
    void arrive(int stop, double now) {
        // The line is endless already.
    }

    @Override
    int depart(double now) {
        int leaving = pending.pop();
        int next = successor.applyAsInt(leaving);
        pending.push(next, now + draw(next) / speed);
        schedule(pending.first());
        return leaving;
    }

    @Override
    void rebase(double now, Tally tally) {
        pending.rebase(now);
    }
}
