package org.queuelab.solve.simulation.engine;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.queuelab.distribution.Distribution;
import org.queuelab.model.network.Room;
import org.queuelab.model.network.Site;

/** The chances that a class takes at a node: whether to join, how long to wait, and how many come at once. */
final class Door {
    final @Nullable Distribution patience;
    final boolean balks;

    /** Set for a line that is overloaded. */
    @Nullable
    Shedder shedder;

    private final Room room;
    private final int customerClass;
    private final @Nullable Draws patiences;
    private final @Nullable Draws batches;
    private final @Nullable UniformRandomProvider balking;

    Door(Blueprint.Plan plan, Site site, Streams streams) {
        this.room = site.room();
        this.customerClass = plan.stop().customerClass();
        this.patience = room.patience().get(customerClass);
        this.balks = room.joining().containsKey(customerClass);
        this.patiences = draws(patience, streams, Streams.Use.PATIENCE, plan);
        this.batches = draws(site.supply().batches().get(customerClass), streams, Streams.Use.BATCH, plan);
        this.balking = balks ? streams.of(Streams.Use.BALKING, plan.key()) : null;
    }

    boolean balksAt(long present) {
        return balking != null
                && balking.nextDouble() >= room.chanceToJoin(customerClass, (int) Math.min(present, Site.UNLIMITED));
    }

    double drawPatience() {
        return patiences == null ? Calendar.NEVER : patiences.next();
    }

    int drawBatch() {
        return batches == null ? 1 : (int) batches.next();
    }

    private static @Nullable Draws draws(
            @Nullable Distribution law, Streams streams, Streams.Use use, Blueprint.Plan plan) {
        return law == null ? null : new Draws(() -> law.sampler(streams.of(use, plan.key())));
    }
}
