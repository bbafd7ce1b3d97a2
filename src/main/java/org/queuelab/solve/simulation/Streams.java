package org.queuelab.solve.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** Random streams named for their use, so that a change at one node leaves the numbers of the others alone. */
record Streams(long seed, int replication) {
    UniformRandomProvider of(String... names) {
        long key = mix(mix(seed) + replication);
        for (String name : names) {
            for (int i = 0; i < name.length(); i++) {
                key = mix(key + name.charAt(i));
            }
            key = mix(key);
        }
        SplitMix64 seeds = new SplitMix64(key);
        return new XoShiRo256PlusPlus(seeds.nextLong(), seeds.nextLong(), seeds.nextLong(), seeds.nextLong());
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }
}
