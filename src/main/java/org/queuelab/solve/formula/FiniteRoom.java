package org.queuelab.solve.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.queuelab.model.Metric;
import org.queuelab.model.network.Feature;
import org.queuelab.solve.Tally;
import org.queuelab.solve.law.BirthDeath;
import org.queuelab.solve.law.Law;
import org.queuelab.solve.law.Lazy;

/** M/G/1/K, from the number that departures leave behind. */
final class FiniteRoom implements Formula {
    private final LoneQueue station;
    private @Nullable BirthDeath count;

    private FiniteRoom(LoneQueue station) {
        this.station = station;
    }

    static Optional<Formula> fit(LoneQueue station) {
        boolean fits = station.isPoisson()
                && station.site().servers() == 1
                && station.inflows().stream().map(Inflow::service).distinct().count() == 1
                && station.hasOnly(Feature.FINITE_ROOM)
                && station.site().room().most() <= Embedded.LONGEST
                && station.offered() > 0
                && !station.discipline().interrupts();
        return fits ? Optional.of(new FiniteRoom(station)) : Optional.empty();
    }

    @Override
    public String name() {
        return "an M/G/1/" + station.site().room().most() + " queue";
    }

    @Override
    public void book(Tally tally) {
        int room = station.site().room().most();
        BirthDeath law = count();
        for (Inflow inflow : station.inflows()) {
            int stop = inflow.stop().index();
            double admitted = inflow.rate() * law.atMost(room - 1);
            tally.add(Tally.Column.BUSY, stop, admitted * inflow.service().mean());
            tally.add(
                    Tally.Column.WAITING,
                    stop,
                    inflow.rate() / station.rate() * law.mean(present -> Math.max(0, present - 1)));
            tally.add(Tally.Column.DEPARTURES, stop, admitted);
            tally.add(Tally.Column.ADMITTED, stop, admitted);
            tally.add(Tally.Column.LOST, stop, inflow.rate() * law.exactly(room));
        }
    }

    @Override
    public Optional<Law> law(Metric metric, List<Inflow> who) {
        return Optional.<Law>of(new Lazy(true, Double.NaN, () -> metric == Metric.NUMBER ? count() : count().beyond(1)))
                .filter(law -> metric.isCount() && who.equals(station.inflows()));
    }

    /** Those who get in find what departures leave, and the others find the queue full. */
    private BirthDeath count() {
        if (count == null) {
            int room = station.site().room().most();
            Embedded chain = new Embedded(station);
            double[] weights = Arrays.copyOf(chain.weights(room - 1), room + 1);
            weights[room] = chain.overflow(room);
            count = new BirthDeath(weights, 0);
        }
        return count;
    }
}
