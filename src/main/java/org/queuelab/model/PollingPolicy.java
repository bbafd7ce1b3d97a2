package org.queuelab.model;

/** How much of a line a polling server takes at one visit. */
public enum PollingPolicy implements Keyword {
    EXHAUSTIVE("Until the line is empty"),
    GATED("Those there at the start"),
    LIMITED("Up to a limit");

    private final String label;

    PollingPolicy(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
