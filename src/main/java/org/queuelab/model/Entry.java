package org.queuelab.model;

/** What is written under the key of a {@link Setting}. */
public sealed interface Entry permits Cells, Chances, TimeSpec, Keyword {}
