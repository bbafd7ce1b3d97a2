package org.queuelab.solve;

/** A mean, as one sum over a tally divided by another. */
public record Ratio(Sum above, Sum below) {
    static final Value NOBODY = new Value.Undefined("no such visit or passage is completed");
    static final Value UNSETTLED = new Value.Undefined("it depends on what an overloaded queue lets through");

    public Value of(Tally tally) {
        if (above.isUnbounded()) {
            return new Value.Unbounded();
        }
        if (above.isUnknown() || below.isUnknown()) {
            return UNSETTLED;
        }
        double divisor = below.of(tally);
        return divisor > 0 ? Value.exact(above.of(tally) / divisor) : NOBODY;
    }
}
