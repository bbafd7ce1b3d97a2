package org.queuelab.solve.simulation.engine;

import java.util.Arrays;

/** One clock for each station in a tournament tree: the earliest is at the root, and a change replays one path. */
final class Calendar {
    static final double NEVER = Double.POSITIVE_INFINITY;

    private final double[] due;
    private final int[] winners;

    Calendar(int clocks) {
        int leaves = Math.max(2, Integer.highestOneBit(Math.max(1, clocks - 1)) * 2);
        due = new double[leaves];
        winners = new int[2 * leaves];
        Arrays.fill(due, NEVER);
        for (int at = winners.length - 1; at > 0; at--) {
            winners[at] = at >= leaves ? at - leaves : winners[2 * at];
        }
    }

    int earliest() {
        return winners[1];
    }

    double due(int clock) {
        return due[clock];
    }

    /** The time must not be negative: times are compared by their bits, which spares a branch that is hard to predict. */
    void set(int clock, double time) {
        due[clock] = time;
        int best = clock;
        long bestBits = Double.doubleToRawLongBits(time);
        for (int at = due.length + clock; at > 1; at >>= 1) {
            int other = winners[at ^ 1];
            long lead = Double.doubleToRawLongBits(due[other]) - bestBits;
            long otherWins = lead >> 63;
            best += (other - best) & (int) otherWins;
            bestBits += lead & otherWins;
            winners[at >> 1] = best;
        }
    }

    /** Makes a time, which no clock is before, the new zero. */
    void rebase(double origin) {
        for (int clock = 0; clock < due.length; clock++) {
            due[clock] = Math.max(0, due[clock] - origin);
        }
    }
}
