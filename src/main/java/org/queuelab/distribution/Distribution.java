package org.queuelab.distribution;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;

/** The law of a duration. */
public interface Distribution {
    /** Infinite only for a stream that is switched off. */
    double mean();

    /** A fresh sequence of draws, which takes all its randomness from the given generator. */
    DoubleSupplier sampler(UniformRandomProvider random);

    /** The symbol in Kendall's notation. */
    default String kendall() {
        return "G";
    }

    /** Whether successive draws are independent, as product forms require. */
    default boolean independent() {
        return true;
    }

    /** Factories return {@link Exponential} for every special case that is one, such as Erlang with one stage. */
    default boolean isExponential() {
        return false;
    }

    /** The mean number of random steps that a draw takes. */
    default double steps() {
        return 1;
    }

    /** The mean number of draws from one visit to its rarest branch or state to the next. */
    default double recurrence() {
        return 1;
    }

    default boolean isConstant() {
        return false;
    }
}
