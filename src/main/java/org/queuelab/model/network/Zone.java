package org.queuelab.model.network;

import java.util.Set;
import org.queuelab.model.WhenFull;

/**
 * A region with its numbers put in.
 *
 * @param sites its nodes, and the timed links between them
 */
public record Zone(String name, Set<Integer> sites, int capacity, WhenFull whenFull) {
    public boolean holds(int site) {
        return sites.contains(site);
    }
}
