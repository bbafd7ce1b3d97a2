package org.queuelab.study;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.queuelab.model.Measure;
import org.queuelab.solve.Result;
import org.queuelab.solve.Value;

/**
 * What a chart shows, apart from how it is drawn.
 *
 * @param note says whether the values are exact or simulated
 * @param now the model's present point, if it is on the chart
 * @param walls values of x at which the model overloads
 */
public record Plot(
        String title,
        String note,
        Axis x,
        Axis y,
        List<Curve> curves,
        @Nullable Sample now,
        List<Double> walls) {

    /**
     * An axis.
     *
     * @param whole whether its values are whole numbers
     * @param max where it ends, if not where the data do
     */
    public record Axis(String label, boolean whole, OptionalDouble max) {
        static Axis of(String label) {
            return new Axis(label, false, OptionalDouble.empty());
        }

        /** The next round number, so that an axis holds still while its data change a little. */
        static double roundedUp(double value) {
            double decade = Math.pow(10, Math.floor(Math.log10(value)));
            return DoubleStream.of(1, 1.5, 2, 3, 4, 5, 6, 8, 10)
                    .map(step -> step * decade)
                    .filter(round -> round >= value)
                    .findFirst()
                    .orElse(value);
        }

        static Axis upTo(String label, double max) {
            return new Axis(label, false, OptionalDouble.of(max));
        }
    }

    /**
     * A line; it has a gap wherever a sample has no number.
     *
     * @param marked whether its samples get markers, if they are few
     */
    public record Curve(String name, List<Sample> samples, boolean marked) {
        public Curve(String name, List<Sample> samples) {
            this(name, samples, true);
        }
    }

    /** A point of a curve. */
    public record Sample(double x, Value y) {}

    /** The value if its run can be trusted, and else a gap. */
    static Sample sample(double x, Result result, Measure measure) {
        return new Sample(
                x,
                result.solution().tooShort()
                        ? new Value.Undefined("the run was too short")
                        : result.solution().value(measure));
    }
}
