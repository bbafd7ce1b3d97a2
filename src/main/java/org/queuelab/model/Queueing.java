package org.queuelab.model;

import java.util.List;

/**
 * The settings that only a queue has.
 *
 * @param speedByNumber factors on the service rate with 1, 2, 3... present; the last holds from there on
 */
public record Queueing(Quantity servers, Discipline discipline, List<Quantity> speedByNumber) {
    public static final Queueing DEFAULT = new Queueing(Quantity.of(1), Discipline.FCFS, List.of());

    public Queueing {
        speedByNumber = List.copyOf(speedByNumber);
    }

    public Queueing withServers(Quantity newServers) {
        return new Queueing(newServers, discipline, speedByNumber);
    }

    public Queueing withDiscipline(Discipline newDiscipline) {
        return new Queueing(servers, newDiscipline, speedByNumber);
    }

    public Queueing withSpeeds(List<Quantity> newSpeeds) {
        return new Queueing(servers, discipline, newSpeeds);
    }
}
