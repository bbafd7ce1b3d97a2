package org.queuelab.solve.simulation;

import java.util.function.ToDoubleFunction;
import org.queuelab.solve.Ratio;

/** A mean, as one total over another. */
record Quotient(ToDoubleFunction<Slice> above, ToDoubleFunction<Slice> below) {
    static Quotient of(Ratio ratio) {
        return new Quotient(
                slice -> ratio.above().of(slice.tally()), slice -> ratio.below().of(slice.tally()));
    }

    double residual(Slice part, double mean) {
        return above.applyAsDouble(part) - mean * below.applyAsDouble(part);
    }
}
