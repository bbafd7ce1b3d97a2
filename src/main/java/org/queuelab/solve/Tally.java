package org.queuelab.solve;

import java.util.List;

/**
 * Three totals for each stop over a span of time, from which every mean follows. An exact solver fills in the rates,
 * over a span of 1.
 */
public final class Tally {
    private static final Column[] COLUMNS = Column.values();

    private final double[] cells;
    private double span;

    /** The totals kept. */
    public enum Column {
        /** Time spent by servers on the stop's customers. */
        BUSY,
        /** Time spent there by those customers beyond that. */
        WAITING,
        /** Customers who went on. */
        DEPARTURES
    }

    public Tally(int stops, double span) {
        this.cells = new double[COLUMNS.length * stops];
        this.span = span;
    }

    public double span() {
        return span;
    }

    public void lengthen(double time) {
        span += time;
    }

    public double get(Column column, int stop) {
        return cells[COLUMNS.length * stop + column.ordinal()];
    }

    public void add(Column column, int stop, double amount) {
        cells[COLUMNS.length * stop + column.ordinal()] += amount;
    }

    public static Tally sum(List<Tally> parts) {
        Tally sum = new Tally(parts.get(0).cells.length / COLUMNS.length, 0);
        for (Tally part : parts) {
            sum.span += part.span;
            for (int i = 0; i < sum.cells.length; i++) {
                sum.cells[i] += part.cells[i];
            }
        }
        return sum;
    }
}
