package org.queuelab.solve.simulation.engine;

import org.queuelab.model.network.Site;

/** A delay: every customer is served at once. */
final class InfiniteServers extends Station {
    private final Heap serving = new Heap();

    InfiniteServers(Engine engine, Site site) {
        super(engine, site);
    }

    @Override
    void arrive(Customer customer, double now) {
        serving.push(customer, now + drawSize(customer));
        begin(customer, now);
        serve(now);
    }

    @Override
    Customer finish(double now) {
        Customer finished = serving.pop();
        end(finished, now);
        return finished;
    }

    @Override
    void serve(double now) {
        schedule(serving.first());
    }

    @Override
    void rebase(double now) {
        serving.rebase(now);
    }
}
