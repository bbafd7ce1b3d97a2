package org.queuelab.model;

/**
 * A fault in a model. An error stops it from being solved; a warning does not.
 *
 * @param brief two or three words, for a tag on the drawing
 * @param where the name of the place; empty if the complaint needs none
 */
public record Problem(boolean isError, Place place, String brief, String where, String complaint) {
    /** The tag of a node from which no link leads on. */
    public static final String UNLINKED = "link it on";

    public String message() {
        return where.isEmpty() ? complaint : where + ": " + complaint;
    }
}
