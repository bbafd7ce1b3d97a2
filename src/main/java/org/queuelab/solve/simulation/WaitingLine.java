package org.queuelab.solve.simulation;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/** Waiting customers in the order of their arrival, in a ring that grows. */
final class WaitingLine {
    private int[] stops = new int[16];
    private int front;
    private int size;

    int size() {
        return size;
    }

    void add(int stop) {
        if (size == stops.length) {
            int[] larger = new int[2 * size];
            Arrays.setAll(larger, i -> stops[slot(i)]);
            stops = larger;
            front = 0;
        }
        stops[slot(size++)] = stop;
    }

    int takeFirst() {
        int stop = stops[front];
        front = slot(1);
        size--;
        return stop;
    }

    int takeLast() {
        return stops[slot(--size)];
    }

    /** Gives up the order: the last customer fills the gap. */
    int takeAny(UniformRandomProvider random) {
        int slot = slot(random.nextInt(size));
        int stop = stops[slot];
        stops[slot] = takeLast();
        return stop;
    }

    private int slot(int position) {
        return (front + position) & (stops.length - 1);
    }
}
