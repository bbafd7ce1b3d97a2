package org.queuelab.solve.simulation;

import java.util.function.LongSupplier;
import org.queuelab.model.network.Network;
import org.queuelab.solve.Tally;

/** Lets a test run the event loop on its own thread. */
public final class EngineProbe {
    private EngineProbe() {}

    /** Each call runs one stretch, and gives its number of events. */
    public static LongSupplier of(Network network) {
        Engine engine = new Engine(network, new Streams(1, 0), true);
        Tally tally = new Tally(network.routing().stops().size(), 0);
        return () -> engine.runStretch(Long.MAX_VALUE, tally);
    }
}
