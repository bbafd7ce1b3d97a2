package org.queuelab.solve.simulation.engine;

import org.queuelab.model.network.Site;

/** A server that starts a service only as a slot does: the first in line or, under time division, the first of the slot's class. */
final class Slots extends Scheduled {
    private final Line line;
    private final SlotClock slots;

    Slots(Engine engine, Site site, Line line) {
        super(engine, site);
        this.line = line;
        this.slots = new SlotClock(engine, schedule.slot());
    }

    @Override
    Line line() {
        return line;
    }

    @Override
    void decide(double now) {
        long number = slots.next(now);
        for (int ahead = 0; line.size() > 0; ahead++) {
            Line owner = line instanceof ClassRows rows
                    ? rows.row((int) ((number + ahead) % rows.stops().size()))
                    : line;
            if (owner.size() > 0) {
                if (slots.after(ahead) > now) {
                    schedule(slots.after(ahead));
                } else {
                    slots.use();
                    start(owner.first(now), now);
                }
                return;
            }
        }
        schedule(Calendar.NEVER);
    }

    @Override
    void rebase(double now) {
        slots.rebase(now);
    }
}
