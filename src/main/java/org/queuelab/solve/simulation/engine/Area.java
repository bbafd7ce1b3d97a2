package org.queuelab.solve.simulation.engine;

import org.queuelab.model.network.Zone;

/** A region during a run. */
final class Area {
    static final Area[] NONE = {};

    final Zone zone;
    final Barrier barrier = new Barrier(this);

    /** Those who wait in front. */
    final Line gate = new Ranked(Disciplines.LEAST_MARK);

    int inside;

    Area(Zone zone) {
        this.zone = zone;
    }

    boolean isFull() {
        return inside >= zone.capacity();
    }

    /** Whether it counts a customer already, or the whole that the customer is a task of. */
    boolean covers(Customer customer) {
        for (Area area : customer.areas) {
            if (area.equals(this)) {
                return true;
            }
        }
        return coversWhole(customer);
    }

    boolean coversWhole(Customer customer) {
        for (Brood brood = customer.brood; brood != null; brood = brood.outer) {
            if (zone.counts(brood.fork.stop)) {
                return true;
            }
        }
        return false;
    }
}
