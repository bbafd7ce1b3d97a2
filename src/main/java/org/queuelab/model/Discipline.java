package org.queuelab.model;

/** The order in which a queue serves its customers. */
public enum Discipline {
    FCFS("fcfs", "First come first served", "", false),
    LCFS("lcfs", "Last come first served", "LCFS", false),
    RANDOM("random", "Served in random order", "SIRO", false),
    PS("ps", "Processor sharing", "PS", true),
    LCFS_PREEMPTIVE("lcfs-preemptive", "Pre-emptive last come first served", "LCFS-PR", true);

    private final String key;
    private final String label;
    private final String abbreviation;
    private final boolean interrupts;

    Discipline(String key, String label, String abbreviation, boolean interrupts) {
        this.key = key;
        this.label = label;
        this.abbreviation = abbreviation;
        this.interrupts = interrupts;
    }

    /** The spelling in a model file. */
    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    /** What Kendall's notation adds for it; nothing for first come first served. */
    public String abbreviation() {
        return abbreviation;
    }

    /** Whether a newcomer can slow or stop a service that has begun. */
    public boolean interrupts() {
        return interrupts;
    }
}
