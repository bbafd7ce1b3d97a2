package org.queuelab.model;

import java.util.List;
import org.queuelab.distribution.Family;
import org.queuelab.distribution.Key;

/** The kind of {@link Entry} that a setting takes. */
public sealed interface Format {
    /**
     * One number.
     *
     * @param absent what leaving it out means
     */
    record Amount(Key.Unit unit, String absent) implements Format {}

    /** A list of plain numbers. */
    record Amounts(String absent) implements Format {}

    /** One of some words; the first is the default. */
    record Choice(List<Keyword> options) implements Format {}

    /** A distribution from some families. */
    record Random(List<Family> families, String absent) implements Format {}

    /** A chance for each of some classes. */
    record ForClasses() implements Format {}
}
