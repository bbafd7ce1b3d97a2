package org.queuelab.solve.simulation;

import java.util.List;
import org.queuelab.model.network.Network;
import org.queuelab.solve.Tally;

/**
 * What was measured over part of a run.
 *
 * @param cells the totals of the {@link Gauges}
 */
@SuppressWarnings("ArrayRecordComponent") // The cells are added to in place, and slices are never compared.
record Slice(Tally tally, double[] cells) {
    static Slice empty(Network network, Gauges gauges) {
        return new Slice(new Tally(network.routing().stops().size(), 0), new double[gauges.cells()]);
    }

    static Slice sum(List<Slice> parts) {
        Slice sum = new Slice(parts.get(0).tally.blank(), new double[parts.get(0).cells.length]);
        parts.forEach(sum::add);
        return sum;
    }

    void add(Slice other) {
        tally.add(other.tally);
        for (int i = 0; i < cells.length; i++) {
            cells[i] += other.cells[i];
        }
    }
}
