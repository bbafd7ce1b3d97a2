package org.queuelab.model;

/** Who is first in line, of one whose turn ends and one who arrives at that very instant. */
public enum TurnEnd implements Keyword {
    SERVED_FIRST("The one served goes first"),
    ARRIVAL_FIRST("The arrival goes first");

    private final String label;

    TurnEnd(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
