package org.queuelab.model;

/** How a node chooses among its links. */
public enum RoutingRule implements Keyword {
    PROBABILITY("By probability"),
    SHORTEST_QUEUE("To the shortest line"),
    ROUND_ROBIN("To each in turn");

    private final String label;

    RoutingRule(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
