package org.queuelab.solve.simulation;

import java.util.ArrayList;
import java.util.List;
import org.queuelab.solve.Solver;
import org.queuelab.solve.Tally;

/** An independent run, recorded as slices of equal length. When there are too many, neighbours merge. */
final class Replication {
    static final int LEAST_SLICES = 32;
    static final int SLICES_PER_BATCH = 4;

    /** Four replications with this many customers each still fit in a small heap. */
    private static final long MOST_PRESENT = 1_000_000;

    private final Engine engine;
    private final List<Tally> slices = new ArrayList<>();
    private double sliceLength;
    private long length;

    Replication(Engine engine, double sliceLength) {
        this.engine = engine;
        this.sliceLength = sliceLength;
    }

    void addSlice() {
        if (slices.size() == 2 * LEAST_SLICES) {
            for (int i = 0; i < LEAST_SLICES; i++) {
                slices.set(i, Tally.sum(slices.subList(2 * i, 2 * i + 2)));
            }
            slices.subList(LEAST_SLICES, slices.size()).clear();
            sliceLength *= 2;
        }
        Tally slice = new Tally(engine.network.routing().stops().size(), 0);
        long end = Math.round(sliceLength * (slices.size() + 1));
        while (length < end && !isFlooded()) {
            Solver.checkCancelled();
            length += engine.runStretch(end - length, slice);
        }
        slices.add(slice);
    }

    int slices() {
        return slices.size();
    }

    long length() {
        return length;
    }

    long completions() {
        return engine.completions();
    }

    boolean isFlooded() {
        return engine.present() > MOST_PRESENT + engine.network.population();
    }

    /** Whole batches' worth of slices, after a warm-up of at least an eighth of the run. */
    List<Tally> settled() {
        int kept = slices.size() * 7 / 8 / SLICES_PER_BATCH * SLICES_PER_BATCH;
        return slices.subList(kept == 0 ? 0 : slices.size() - kept, slices.size());
    }
}
