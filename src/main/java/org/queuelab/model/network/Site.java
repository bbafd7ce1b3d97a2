package org.queuelab.model.network;

import java.util.List;
import java.util.Map;
import org.queuelab.distribution.Distribution;
import org.queuelab.model.Discipline;
import org.queuelab.model.NodeType;

/**
 * A node with its numbers put in.
 *
 * @param times by the index of the class
 * @param speeds factors on the service rate with 1, 2, 3... present; never empty, and the last holds from there on
 */
public record Site(
        int index,
        String name,
        NodeType type,
        Map<Integer, Distribution> times,
        int servers,
        Discipline discipline,
        List<Double> speeds) {

    public boolean isQueue() {
        return type == NodeType.QUEUE;
    }

    public double speed(int present) {
        return speeds.get(Math.max(1, Math.min(present, speeds.size())) - 1);
    }

    public boolean hasPlainSpeed() {
        return speeds.size() == 1 && speeds.get(0) == 1;
    }

    /** The work done per unit of time with so many present. */
    public double workRate(int present) {
        return Math.min(present, servers) * speed(present);
    }

    /** The work rate under a long queue. */
    public double fullRate() {
        return workRate(Integer.MAX_VALUE);
    }

    /** The least number present from which the work rate no longer changes. */
    public int fullFrom() {
        return Math.max(servers, speeds.size());
    }

    Site withTimes(Map<Integer, Distribution> newTimes) {
        return new Site(index, name, type, newTimes, servers, discipline, speeds);
    }
}
