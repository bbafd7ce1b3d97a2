package org.queuelab.solve.simulation.engine;

import org.queuelab.model.network.Site;

/** A station whose customers may have a part of a server. It books their time in service itself. */
abstract class Sharing extends Station {
    Sharing(Engine engine, Site site) {
        super(engine, site);
    }

    @Override
    abstract double serversOn(Post post);

    @Override
    final boolean booksService() {
        return true;
    }

    final void join(Cohort cohort, Customer customer, double now) {
        cohort.add(customer, cohort.work + drawSize(customer));
        customer.post.serving++;
        engine.began(customer, now);
    }

    static Customer release(Cohort cohort) {
        Customer finished = cohort.takeFirst();
        finished.post.serving--;
        return finished;
    }
}
