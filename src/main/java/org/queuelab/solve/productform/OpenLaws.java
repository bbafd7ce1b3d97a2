package org.queuelab.solve.productform;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.queuelab.model.Discipline;
import org.queuelab.model.Measure;
import org.queuelab.model.Metric;
import org.queuelab.model.NodeType;
import org.queuelab.model.Statistic;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Routing;
import org.queuelab.model.network.Site;
import org.queuelab.solve.Lockstep;
import org.queuelab.solve.Means;
import org.queuelab.solve.Solution;
import org.queuelab.solve.Tally;
import org.queuelab.solve.Value;

/** The distributions that are known in an open product-form network, and the answers that follow from them. */
final class OpenLaws {
    private final Network network;
    private final Map<Integer, BirthDeath> counts = new HashMap<>();

    OpenLaws(Network network) {
        this.network = network;
    }

    /** The work that arrives at a station per unit of time. */
    double offered(Site site) {
        return network.visitors(site).stream()
                .mapToDouble(stop ->
                        network.traffic().flow(stop) * network.time(stop).mean())
                .sum();
    }

    BirthDeath counts(Site queue) {
        return counts.computeIfAbsent(queue.index(), index -> BirthDeath.of(queue, offered(queue)));
    }

    /** Why one of the measures is not known, if that is so. */
    Optional<String> objection(List<Measure> measures) {
        return measures.stream()
                .filter(measure -> !measure.isMean())
                .flatMap(measure ->
                        objection(measure).map(reason -> measure.notation() + " is known only " + reason).stream())
                .findFirst();
    }

    /** Means from the tally, and all else from the distributions. */
    Solution solution(List<Measure> measures, Tally tally) {
        Means means = new Means(network);
        return Solution.exact(
                measures,
                measure -> {
                    Value mean = means.ratio(measure).of(tally);
                    return measure.isMean() || mean instanceof Value.Undefined ? mean : beyondMean(measure, mean);
                },
                Lockstep.warnings(network, "the average over random starts"));
    }

    private Optional<String> objection(Measure measure) {
        if (!network.closedChains().isEmpty()) {
            return Optional.of("in an open network");
        }
        List<Site> stations = stations(measure);
        if (measure.metric().isCount()) {
            boolean alone = measure.className() == null
                    || stations.stream()
                            .flatMap(site -> network.visitors(site).stream())
                            .allMatch(stop -> network.model()
                                    .classNames()
                                    .get(stop.customerClass())
                                    .equals(measure.className()));
            return alone ? Optional.empty() : Optional.of("for all classes together");
        }
        if (measure.node() == null && !stations.isEmpty() && !isOneVisit(stations)) {
            return Optional.of("at one station, so name it with @");
        }
        boolean known = stations.stream()
                .allMatch(site -> site.isQueue()
                        ? site.discipline() == Discipline.FCFS && site.hasPlainSpeed()
                        : measure.metric() == Metric.WAIT_TIME);
        return known ? Optional.empty() : Optional.of("at a queue that is first come first served and keeps one speed");
    }

    /** Whether every customer passes the one station exactly once, so that its times are the system's. */
    private boolean isOneVisit(List<Site> stations) {
        if (stations.size() != 1) {
            return false;
        }
        Site station = stations.get(0);
        Routing routing = network.routing();
        return routing.stops().stream()
                .allMatch(stop -> routing.moves(stop).stream()
                        .allMatch(move -> stop.node() == station.index()
                                ? network.site(move.to()).type() == NodeType.SINK
                                : move.to().node() == station.index()));
    }

    private Value beyondMean(Measure measure, Value mean) {
        if (mean instanceof Value.Unbounded) {
            return measure.statistic() instanceof Statistic.Chance
                    ? new Value.Undefined("the queue grows for ever")
                    : mean;
        }
        List<Law> laws = stations(measure).stream()
                .map(site -> law(measure.metric(), site))
                .toList();
        try {
            return Value.exact((laws.size() == 1 ? laws.get(0) : new CountSum(laws)).answer(measure.statistic()));
        } catch (CountSum.TooFar e) {
            return new Value.Undefined("the distribution of a total is computed only up to " + CountSum.MOST);
        }
    }

    private List<Site> stations(Measure measure) {
        return network.stations().stream()
                .filter(site -> measure.node() == null || site.name().equals(measure.node()))
                .toList();
    }

    private Law law(Metric metric, Site site) {
        double offered = offered(site);
        if (!site.isQueue() || offered == 0) {
            return metric == Metric.NUMBER ? new PoissonCount(offered) : PoissonCount.ZERO;
        }
        if (metric.isCount()) {
            return metric == Metric.NUMBER ? counts(site) : counts(site).line();
        }
        double service = network.time(network.visitors(site).get(0)).mean();
        return new ErlangDelay(
                counts(site).above(site.servers() - 1),
                (site.servers() - offered) / service,
                metric == Metric.WAIT_TIME ? 0 : service);
    }
}
