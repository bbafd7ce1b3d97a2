package org.queuelab.solve.simulation;

import java.util.Arrays;

/** Customers in service, in a binary heap by when they finish. */
final class FinishHeap {
    private double[] finishes = new double[8];
    private int[] stops = new int[8];
    private int size;

    int size() {
        return size;
    }

    double first() {
        return size == 0 ? Calendar.NEVER : finishes[0];
    }

    void push(int stop, double finish) {
        if (size == stops.length) {
            finishes = Arrays.copyOf(finishes, 2 * size);
            stops = Arrays.copyOf(stops, 2 * size);
        }
        int at = size++;
        while (at > 0 && finishes[(at - 1) >> 1] > finish) {
            at = fill(at, (at - 1) >> 1);
        }
        finishes[at] = finish;
        stops[at] = stop;
    }

    int pop() {
        int stop = stops[0];
        int last = --size;
        int at = 0;
        for (int child = 1; child < last; child = 2 * at + 1) {
            int earlier = finishes[child + 1] < finishes[child] ? child + 1 : child;
            if (finishes[last] <= finishes[earlier]) {
                break;
            }
            at = fill(at, earlier);
        }
        fill(at, last);
        return stop;
    }

    void rebase(double origin) {
        for (int at = 0; at < size; at++) {
            finishes[at] -= origin;
        }
    }

    /** Fills a hole from another place, which becomes the hole. */
    private int fill(int hole, int from) {
        finishes[hole] = finishes[from];
        stops[hole] = stops[from];
        return from;
    }
}
