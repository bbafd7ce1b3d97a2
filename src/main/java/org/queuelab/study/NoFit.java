package org.queuelab.study;

/** The solver asked for cannot answer. The message says why, and which ones can. */
public final class NoFit extends RuntimeException {
    public NoFit(String message) {
        super(message);
    }
}
