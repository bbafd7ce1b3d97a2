package org.queuelab.solve.simulation.engine;

import org.queuelab.model.network.Site;

/**
 * A station of a plain network that keeps only the stops of its customers. Where nobody is followed, held or lost, that
 * is all there is to tell them apart, and it takes far fewer steps than an object for each.
 */
abstract class Counting extends Station {
    /** Its stops, by their {@link Post#slot}s. */
    final Post[] posts;

    Counting(Engine engine, Site site) {
        super(engine, site);
        this.posts = engine.network.routing().at(site.index()).stream()
                .map(engine::post)
                .toArray(Post[]::new);
        for (int slot = 0; slot < posts.length; slot++) {
            posts[slot].slot = slot;
        }
    }

    @Override
    abstract Post send(double now);

    @Override
    abstract void receive(Post post, double now);

    @Override
    final void arrive(Customer customer, double now) {
        receive(customer.post, now);
        engine.discard(customer);
    }

    @Override
    final Customer finish(double now) {
        return engine.create(send(now), now);
    }

    /** Its clock is set already. */
    @Override
    final void serve(double now) {}
}
