package org.queuelab.distribution;

import java.util.Arrays;
import java.util.Map;

/** The numbers given for a family's keys, handed out only through range checks. */
public final class Arguments {
    /** How far probabilities may be from summing to 1. */
    public static final double SUM_TOLERANCE = 1e-6;

    // Squares and ratios of numbers in this range stay within a double.
    private static final double SMALLEST = 1e-50;
    private static final double LARGEST = 1e50;

    private static final int MOST_PHASES = 200;

    private final Map<String, double[][]> values;

    /** A number is a matrix of one cell, and a list is a matrix of one row. */
    public Arguments(Map<String, double[][]> values) {
        this.values = values;
    }

    boolean has(Key key) {
        return values.containsKey(key.name());
    }

    double[][] matrix(Key key) {
        double[][] rows = values.get(key.name());
        if (rows == null || rows.length == 0 || rows[0].length == 0) {
            throw new BadSetting(key, "is empty. Give it a value.");
        }
        for (double[] row : rows) {
            for (double value : row) {
                if (value != 0 && !(Math.abs(value) >= SMALLEST && Math.abs(value) <= LARGEST)) {
                    throw outOfRange(key, value, "of a size between 1e-50 and 1e50");
                }
            }
        }
        return rows;
    }

    /** A matrix with a row and a column for each phase. */
    double[][] square(Key key, int size) {
        double[][] rows = matrix(key);
        requirePhases(key, size);
        if (rows.length != size || Arrays.stream(rows).anyMatch(row -> row.length != size)) {
            throw new BadSetting(
                    key, "has the wrong size. Give it " + size + " rows of " + size + ", one for each phase.");
        }
        return rows;
    }

    static void requirePhases(Key key, int size) {
        if (size > MOST_PHASES) {
            throw new BadSetting(key, "has " + size + " phases. Use at most " + MOST_PHASES + ".");
        }
    }

    double[] nonNegativeList(Key key) {
        double[] list = matrix(key)[0];
        for (double value : list) {
            if (value < 0) {
                throw outOfRange(key, value, "of 0 or more");
            }
        }
        return list;
    }

    double[] positiveList(Key key) {
        double[] list = matrix(key)[0];
        for (double value : list) {
            if (value <= 0) {
                throw outOfRange(key, value, "above 0");
            }
        }
        return list;
    }

    double[] probabilities(Key key) {
        double[] list = nonNegativeList(key);
        double sum = Arrays.stream(list).sum();
        if (Math.abs(sum - 1) > SUM_TOLERANCE) {
            throw new BadSetting(key, "sum to " + Numbers.plain(sum) + ". Make them sum to 1.");
        }
        return Arrays.stream(list).map(share -> share / sum).toArray();
    }

    double nonNegative(Key key) {
        return nonNegativeList(key)[0];
    }

    double positive(Key key) {
        return positiveList(key)[0];
    }

    double between(Key key, double least, double most) {
        double value = matrix(key)[0][0];
        if (value < least || value > most) {
            throw outOfRange(key, value, "from " + Numbers.plain(least) + " to " + Numbers.plain(most));
        }
        return value;
    }

    int count(Key key, int most) {
        double value = between(key, 1, most);
        if (!Numbers.isWhole(value)) {
            throw new BadSetting(key, "is " + Numbers.plain(value) + ". Use a whole number.");
        }
        return (int) Math.rint(value);
    }

    /** The squared coefficient of variation, in the range that the samplers reproduce. */
    double scv() {
        return between(Key.SCV, 1e-6, 1e6);
    }

    static void requireSameLength(Key key, int length, Key other, int otherLength) {
        if (length != otherLength) {
            throw new BadSetting(
                    key,
                    "has " + length + " entries and " + other.name() + " has " + otherLength + ". Give both as many.");
        }
    }

    private static BadSetting outOfRange(Key key, double value, String range) {
        String verb = key.shape() == Key.Shape.NUMBER ? "is " : "holds ";
        return new BadSetting(key, verb + Numbers.plain(value) + ". Use a number " + range + ".");
    }
}
