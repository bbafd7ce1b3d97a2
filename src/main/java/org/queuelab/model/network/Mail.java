package org.queuelab.model.network;

import java.util.List;
import java.util.Optional;
import org.queuelab.distribution.Distribution;

/**
 * The messages of a communication net.
 *
 * @param shares by origin and destination, summing to 1
 * @param kept whether a message has one length all the way
 */
@SuppressWarnings("ArrayRecordComponent") // The matrix is read in inner loops, and never changed or compared.
public record Mail(
        double total,
        double[][] shares,
        List<Kind> kinds,
        boolean kept,
        Optional<Distribution> acknowledgement,
        double processing) {
    /** One class, with its share of every pair's traffic. */
    public record Kind(String name, double share, double priority, Distribution length) {}

    public double meanLength() {
        return kinds.stream()
                .mapToDouble(kind -> kind.share * kind.length.mean())
                .sum();
    }

    /** Acknowledgements go with the most urgent class. */
    public double topPriority() {
        return kinds.stream().mapToDouble(Kind::priority).max().orElse(0);
    }

    Mail withTotal(double newTotal) {
        return new Mail(newTotal, shares, kinds, kept, acknowledgement, processing);
    }
}
