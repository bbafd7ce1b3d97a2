package org.queuelab.model;

import java.util.List;
import java.util.Objects;

/**
 * A set of nodes that together hold no more than so many customers.
 *
 * @param capacity the limit on all together, and those on single classes, which hold besides
 */
public record Region(String name, List<String> nodes, ByClass<Quantity> capacity, ByClass<WhenFull> whenFull) {
    public Region {
        nodes = List.copyOf(nodes);
        whenFull = whenFull.shared() == WhenFull.DROP ? whenFull.with(null, null) : whenFull; // as a file has it
    }

    /** What becomes of a class that has no rule of its own. */
    public WhenFull usualRule() {
        return Objects.requireNonNullElse(whenFull.shared(), WhenFull.DROP);
    }

    public Region named(String newName) {
        return new Region(newName, nodes, capacity, whenFull);
    }

    public Region withNodes(List<String> newNodes) {
        return new Region(name, newNodes, capacity, whenFull);
    }

    public Region withCapacity(ByClass<Quantity> newCapacity) {
        return new Region(name, nodes, newCapacity, whenFull);
    }

    public Region withRule(ByClass<WhenFull> newWhenFull) {
        return new Region(name, nodes, capacity, newWhenFull);
    }
}
