package org.queuelab.solve;

import java.util.List;
import java.util.function.Predicate;
import org.queuelab.model.Measure;
import org.queuelab.model.Metric;
import org.queuelab.model.NodeType;
import org.queuelab.model.network.Chain;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Site;
import org.queuelab.model.network.Stop;
import org.queuelab.solve.Tally.Column;

/** The one definition of every mean measure, shared by all solvers. */
public final class Means {
    private final Network network;
    private final List<String> classNames;

    public Means(Network network) {
        this.network = network;
        this.classNames = network.model().classNames();
    }

    public Ratio ratio(Measure measure) {
        int only = measure.className() == null ? -1 : classNames.indexOf(measure.className());
        if (measure.metric().isLoss()) {
            return new Ratio(sum(), sum().time(1));
        }
        return measure.node() == null
                ? ofSystem(measure.metric(), only)
                : atNode(measure.metric(), network.site(measure.node()), only);
    }

    /** The departures from a stop per unit of time. */
    public Ratio flow(Stop stop) {
        return new Ratio(sum().add(Column.DEPARTURES, List.of(stop)), sum().time(1));
    }

    /** The time in service per visit to a stop. */
    public Ratio serviceTime(Stop stop) {
        return new Ratio(sum().add(Column.BUSY, List.of(stop)), sum().add(Column.DEPARTURES, List.of(stop)));
    }

    private Ratio atNode(Metric metric, Site site, int only) {
        List<Stop> stops = ofClass(network.routing().at(site.index()), only);
        Sum departures = sum().add(Column.DEPARTURES, stops);
        return switch (metric) {
            case NUMBER -> new Ratio(sum().present(stops), sum().time(1));
            case WAITING -> new Ratio(sum().add(Column.WAITING, stops), sum().time(1));
            case RESPONSE_TIME -> new Ratio(sum().present(stops), departures);
            case WAIT_TIME -> new Ratio(sum().add(Column.WAITING, stops), departures);
            case THROUGHPUT -> new Ratio(departures, sum().time(1));
            case UTILIZATION -> {
                boolean full = only < 0
                        && network.traffic().isOverloaded(site)
                        && !network.traffic().isLoadEstimated(site);
                yield new Ratio(
                        full ? sum().time(site.servers()) : sum().add(Column.BUSY, stops), sum().time(site.servers()));
            }
            case VISITS -> new Ratio(departures, passages(chains(only), -1));
            case RESIDENCE_TIME -> new Ratio(sum().present(stops), passages(chains(only), -1));
            default -> throw new IllegalArgumentException(metric + " is not of a node");
        };
    }

    private Ratio ofSystem(Metric metric, int only) {
        List<Chain> chains = chains(only);
        List<Stop> stops = ofClass(network.routing().stops(), only);
        return switch (metric) {
            case NUMBER -> new Ratio(number(chains, only), sum().time(1));
            case WAITING -> new Ratio(sum().add(Column.WAITING, stops), sum().time(1));
            case RESPONSE_TIME ->
                new Ratio(timeSpent(chains, only, List.of(Column.BUSY, Column.WAITING)), passages(chains, only));
            case WAIT_TIME -> new Ratio(timeSpent(chains, only, List.of(Column.WAITING)), passages(chains, only));
            case THROUGHPUT -> new Ratio(passages(chains, only), sum().time(1));
            case CYCLE_TIME -> {
                List<Chain> closed = chains.stream().filter(Chain::isClosed).toList();
                yield new Ratio(number(closed, -1), passages(closed, only));
            }
            default -> throw new IllegalArgumentException(metric + " is not of the system");
        };
    }

    private Sum number(List<Chain> chains, int only) {
        Sum sum = sum();
        for (Chain chain : chains) {
            if (chain.isClosed() && (only < 0 || chain.classes().size() == 1)) {
                sum.time(chain.population());
            } else {
                sum.present(ofClass(chain.stops(), only));
            }
        }
        return sum;
    }

    /** Exits of open chains and cycles of closed ones. */
    private Sum passages(List<Chain> chains, int only) {
        Sum sum = sum();
        for (Chain chain : chains) {
            Predicate<Stop> counted = chain.isClosed()
                    ? stop -> stop.node() == reference(chain, only)
                    : stop -> network.site(stop).type() == NodeType.SINK;
            sum.add(
                    Column.DEPARTURES,
                    ofClass(chain.stops(), only).stream().filter(counted).toList());
        }
        return sum;
    }

    /** The time of all who end a passage as the class, whatever they were on the way, less time at a reference delay. */
    private Sum timeSpent(List<Chain> chains, int only, List<Column> columns) {
        Sum sum = sum();
        for (Chain chain : chains) {
            boolean split = !chain.isClosed() && only >= 0 && chain.classes().size() > 1;
            double[] chances = split ? network.traffic().chancesToLeaveAs(only) : null;
            for (Stop stop : chain.stops()) {
                boolean thinking = chain.isClosed()
                        && stop.node() == reference(chain, only)
                        && network.site(stop).type() == NodeType.DELAY;
                double weight = thinking ? 0 : chances == null ? 1 : chances[stop.index()];
                columns.forEach(column -> sum.add(column, stop, weight));
            }
        }
        return sum;
    }

    private int reference(Chain chain, int only) {
        String own =
                only < 0 ? null : network.model().effectiveClasses().get(only).reference();
        return own == null ? chain.reference().node() : network.site(own).index();
    }

    private List<Chain> chains(int only) {
        return network.chains().stream()
                .filter(chain -> only < 0 || chain.classes().contains(only))
                .toList();
    }

    private static List<Stop> ofClass(List<Stop> stops, int only) {
        return only < 0
                ? stops
                : stops.stream().filter(stop -> stop.customerClass() == only).toList();
    }

    private Sum sum() {
        return new Sum(network);
    }
}
