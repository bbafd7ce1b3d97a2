package org.queuelab.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.hipparchus.util.MathArrays;

/** The gaps of a Markov-modulated Poisson process, whose states follow each other in a ring. */
final class Mmpp implements Smooth {
    private static final Key RATES = Key.list("rates", "Rates", Key.Unit.RATE, "0.5 / m, 1.5 / m");
    private static final Key SWITCH_RATES = Key.list("switchRates", "Switch rates", Key.Unit.RATE, "0.1 / m, 0.1 / m");

    static final Family FAMILY = new Family("mmpp", "Bursty (MMPP)", List.of(RATES, SWITCH_RATES), Mmpp::of);

    private final double[] rates;
    private final double[] switchRates;

    private Mmpp(double[] rates, double[] switchRates) {
        this.rates = rates;
        this.switchRates = switchRates;
    }

    private static Distribution of(Arguments given) {
        double[] rates = given.nonNegativeList(RATES);
        double[] switchRates = given.positiveList(SWITCH_RATES);
        Arguments.requireSameLength(SWITCH_RATES, switchRates.length, RATES, rates.length);
        boolean alike = Arrays.stream(rates).allMatch(rate -> rate == rates[0]);
        return alike ? new Exponential(1 / Math.abs(rates[0])) : new Mmpp(rates, switchRates);
    }

    @Override
    public double mean() {
        return Arrays.stream(switchRates).map(rate -> 1 / rate).sum()
                / Arrays.stream(eventsPerStay()).sum();
    }

    @Override
    public double steps() {
        return 1 + rates.length / Arrays.stream(eventsPerStay()).sum();
    }

    @Override
    public double recurrence() {
        return Arrays.stream(eventsPerStay()).sum();
    }

    @Override
    public double density(double time) {
        return gap().density(time);
    }

    @Override
    public double partial(int power, double limit) {
        return gap().partial(power, limit);
    }

    @Override
    public double above(double time) {
        return gap().above(time);
    }

    /** It starts in each state with the share of the time that it spends there. */
    @Override
    public Optional<Phases> phases() {
        double[] stays = MathArrays.normalizeArray(
                Arrays.stream(switchRates).map(rate -> 1 / rate).toArray(), 1);
        return Optional.of(new Phases(
                Arrays.stream(stays).boxed().toList(),
                IntStream.range(0, rates.length)
                        .mapToObj(state -> List.of(
                                new Phases.Step(state, rates[state], true),
                                new Phases.Step((state + 1) % rates.length, switchRates[state], false)))
                        .toList()));
    }

    /** One gap by itself. */
    private PhaseType gap() {
        return new PhaseType(
                MathArrays.normalizeArray(eventsPerStay(), 1),
                phases().orElseThrow().generator());
    }

    private double[] eventsPerStay() {
        return MathArrays.ebeDivide(rates, switchRates);
    }

    @Override
    public DoubleSupplier sampler(UniformRandomProvider random) {
        ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(random);
        int[] state = {
            GuideTableDiscreteSampler.of(
                            random,
                            Arrays.stream(switchRates).map(rate -> 1 / rate).toArray())
                    .sample()
        };
        return () -> {
            double time = 0;
            while (true) {
                double total = rates[state[0]] + switchRates[state[0]];
                time += unit.sample() / total;
                if (random.nextDouble() * total < rates[state[0]]) {
                    return time;
                }
                state[0] = (state[0] + 1) % rates.length;
            }
        };
    }

    @Override
    public String kendall() {
        return "MMPP";
    }

    @Override
    public boolean independent() {
        return false;
    }
}
