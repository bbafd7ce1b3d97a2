package org.queuelab.model;

import java.util.List;

/** A set of nodes that together hold no more than so many customers. */
public record Region(String name, List<String> nodes, Quantity capacity, WhenFull whenFull) {
    public Region {
        nodes = List.copyOf(nodes);
    }

    public Region named(String newName) {
        return new Region(newName, nodes, capacity, whenFull);
    }

    public Region withNodes(List<String> newNodes) {
        return new Region(name, newNodes, capacity, whenFull);
    }

    public Region withLimit(Quantity newCapacity, WhenFull newWhenFull) {
        return new Region(name, nodes, newCapacity, newWhenFull);
    }
}
