package org.queuelab.model;

import org.queuelab.distribution.Key;

/** A quantity whose mean the solvers report. */
public enum Metric {
    NUMBER("number", "Number present", Key.Unit.NONE),
    WAITING("waiting", "Number waiting", Key.Unit.NONE),
    RESPONSE_TIME("responseTime", "Response time", Key.Unit.TIME),
    WAIT_TIME("waitTime", "Waiting time", Key.Unit.TIME),
    THROUGHPUT("throughput", "Throughput", Key.Unit.RATE),
    UTILIZATION("utilization", "Utilization", Key.Unit.NONE),
    VISITS("visits", "Visits", Key.Unit.NONE),
    RESIDENCE_TIME("residenceTime", "Residence time", Key.Unit.TIME),
    CYCLE_TIME("cycleTime", "Cycle time", Key.Unit.TIME),
    LOSS_PROBABILITY("lossProbability", "Share lost", Key.Unit.NONE),
    ABANDON_PROBABILITY("abandonProbability", "Share who give up", Key.Unit.NONE),
    INTERDEPARTURE_TIME("interdepartureTime", "Time between departures", Key.Unit.TIME);

    private final String key;
    private final String label;
    private final Key.Unit unit;

    Metric(String key, String label, Key.Unit unit) {
        this.key = key;
        this.label = label;
        this.unit = unit;
    }

    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    public Key.Unit unit() {
        return unit;
    }

    public boolean isCount() {
        return this == NUMBER || this == WAITING;
    }

    /** Whether one may ask for more of it than the mean. */
    public boolean hasDistribution() {
        return isCount() || this == RESPONSE_TIME || this == WAIT_TIME || this == INTERDEPARTURE_TIME;
    }

    /** Whether it is the time that one customer spends. */
    public boolean isStay() {
        return this == RESPONSE_TIME || this == WAIT_TIME;
    }

    /** Whether it has a value at one instant, and not only in the long run. */
    public boolean isInstant() {
        return unit != Key.Unit.TIME && this != VISITS && this != ABANDON_PROBABILITY;
    }

    /** Whether it counts customers who leave unserved. */
    public boolean isLoss() {
        return this == LOSS_PROBABILITY || this == ABANDON_PROBABILITY;
    }
}
