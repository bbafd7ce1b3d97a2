package org.queuelab.model;

import org.jspecify.annotations.Nullable;

/**
 * A way from one node to another.
 *
 * @param probability absent for an equal share of what the other links leave
 * @param onlyClass the one class that may take the link, if it is not for all
 * @param becomes the class that a customer turns into on the way
 * @param transit the time that the journey takes, if any
 */
public record Link(
        String from,
        String to,
        @Nullable Quantity probability,
        @Nullable String onlyClass,
        @Nullable String becomes,
        @Nullable TimeSpec transit) {
    public static Link between(String from, String to) {
        return new Link(from, to, null, null, null, null);
    }

    public Link withEnds(String newFrom, String newTo) {
        return new Link(newFrom, newTo, probability, onlyClass, becomes, transit);
    }

    public Link withTransit(@Nullable TimeSpec newTransit) {
        return new Link(from, to, probability, onlyClass, becomes, newTransit);
    }

    public boolean isOpenTo(String className) {
        return onlyClass == null || onlyClass.equals(className);
    }

    public Link withProbability(@Nullable Quantity newProbability) {
        return new Link(from, to, newProbability, onlyClass, becomes, transit);
    }

    public Link withClasses(@Nullable String newOnlyClass, @Nullable String newBecomes) {
        return new Link(from, to, probability, newOnlyClass, newBecomes, transit);
    }

    public String title() {
        return from + " → " + to;
    }
}
