package org.queuelab.solve;

import java.util.Map;

/** One point of a sweep: the values of the varied parameters, and the result there. A single solve varies none. */
public record SweepPoint(Map<String, Double> parameters, Result result) {}
