package org.queuelab.model;

/** A fault in a model. An error stops it from being solved; a warning does not. */
public record Problem(boolean isError, Place place, String message) {}
