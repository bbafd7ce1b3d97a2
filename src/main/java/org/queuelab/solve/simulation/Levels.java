package org.queuelab.solve.simulation;

/**
 * A count for each stop, and its integral over a clock. Each change is booked as if it held back to the clock's zero,
 * so no time of the last change has to be kept; the clocks are rebased often enough for that to lose nothing.
 */
final class Levels {
    private final int[] counts;
    private final double[] areas;

    Levels(int stops) {
        counts = new int[stops];
        areas = new double[stops];
    }

    void up(int stop, double clock) {
        counts[stop]++;
        areas[stop] -= clock;
    }

    void down(int stop, double clock) {
        counts[stop]--;
        areas[stop] += clock;
    }

    int count(int stop) {
        return counts[stop];
    }

    /** The integral up to the clock, which then starts again from zero. */
    double take(int stop, double clock) {
        double area = areas[stop] + counts[stop] * clock;
        areas[stop] = 0;
        return Math.max(0, area);
    }
}
