package org.queuelab.solve;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Site;
import org.queuelab.model.network.Stop;
import org.queuelab.model.network.Traffic;

/** A weighted sum of a tally's totals. It knows by itself the totals that an overload fixes. */
public final class Sum {
    private final Network network;
    private final List<Term> terms = new ArrayList<>();
    private double perTime;
    private boolean unbounded;
    private boolean unknown;
    private boolean untold;

    private record Term(Tally.Column column, int stop, double weight) {}

    /** The sites that tallies cover even if they are overloaded, with an infinite wait where a line grows for ever. */
    private final Predicate<Site> covered;

    Sum(Network network, Predicate<Site> covered) {
        this.covered = covered;
        this.network = network;
    }

    public double of(Tally tally) {
        double sum = perTime * tally.span();
        for (Term term : terms) {
            sum += term.weight * tally.get(term.column, term.stop);
        }
        return sum;
    }

    boolean isUnbounded() {
        return unbounded;
    }

    boolean isUnknown() {
        return unknown;
    }

    /** Marks a sum that no tally can give. */
    Sum unknown() {
        untold = true;
        return this;
    }

    boolean isUntold() {
        return untold;
    }

    /** Adds the span of time itself. */
    Sum time(double weight) {
        perTime += weight;
        return this;
    }

    Sum add(Tally.Column column, Collection<Stop> stops) {
        stops.forEach(stop -> add(column, stop, 1));
        return this;
    }

    Sum present(Collection<Stop> stops) {
        return add(Tally.Column.BUSY, stops).add(Tally.Column.WAITING, stops).add(Tally.Column.RIDING, stops);
    }

    void add(Tally.Column column, Stop stop, double weight) {
        Traffic traffic = network.traffic();
        Site site = network.site(stop);
        boolean whole = covered.test(site);
        if (weight == 0 || (!whole && traffic.flow(stop) == 0)) {
            return;
        }
        if (whole || traffic.settles(site)) {
            terms.add(new Term(column, stop.index(), weight));
        } else if (column == Tally.Column.WAITING && traffic.grows(stop)) {
            unbounded = true;
        } else if (traffic.isUnsettled(site)) {
            unknown = true;
        } else if (column == Tally.Column.BUSY || column == Tally.Column.DEPARTURES) {
            double each = column == Tally.Column.BUSY ? network.time(stop).mean() / site.speed(Integer.MAX_VALUE) : 1;
            perTime += weight * traffic.flow(stop) * each;
        }
    }
}
