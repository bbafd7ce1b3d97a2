package org.queuelab.model.network;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.queuelab.distribution.Distribution;
import org.queuelab.model.BadInput;
import org.queuelab.model.CustomerClass;
import org.queuelab.model.Model;
import org.queuelab.model.Node;
import org.queuelab.model.NodeType;
import org.queuelab.model.Place;
import org.queuelab.model.Quantity;
import org.queuelab.model.Queueing;
import org.queuelab.model.TimeSpec;

/** Puts the parameters into a model and checks it: names first, then numbers, then routes. */
final class Binder {
    private static final int MOST_SERVERS = 1_000_000;
    private static final int MOST_POPULATION = 1_000_000;

    private final Model model;
    private final Evaluator evaluator;

    Binder(Model model) {
        this.model = model;
        this.evaluator = new Evaluator(model);
    }

    Binding bind() {
        new NameChecks(model, evaluator).run();
        List<Site> sites =
                IntStream.range(0, model.nodes().size()).mapToObj(this::site).toList();
        int[] populations =
                model.effectiveClasses().stream().mapToInt(this::population).toArray();
        List<OptionalDouble> probabilities = IntStream.range(0, model.links().size())
                .mapToObj(this::probability)
                .toList();
        Network network = evaluator.failed() ? null : network(sites, populations, probabilities);
        return new Binding(model, evaluator.problems(), network);
    }

    private @Nullable Network network(List<Site> sites, int[] populations, List<OptionalDouble> probabilities) {
        RouteFinder finder = new RouteFinder(model, evaluator, sites, probabilities);
        Map<Integer, Stop> starts = finder.explore(populations);
        if (evaluator.failed()) {
            return null;
        }
        List<Chain> chains = new ChainFinder(model, evaluator, sites, finder.routing()).find(starts, populations);
        if (evaluator.failed()) {
            return null;
        }
        try {
            Network network = new Network(model, sites, finder.routing(), chains);
            sites.stream()
                    .filter(site -> site.isQueue()
                            && network.traffic().isLoadEstimated(site)
                            && !network.traffic().isOverloaded(site))
                    .forEach(
                            site -> evaluator.warn(
                                    Place.node(site.name()),
                                    "load unknown",
                                    "it may be overloaded too. Its load depends on what an overloaded queue before it lets through."));
            return network;
        } catch (BadInput e) {
            evaluator.error(Place.MODEL, e.getMessage());
            return null;
        }
    }

    private Site site(int index) {
        Node node = model.nodes().get(index);
        Place place = Place.node(node.name());
        Queueing queueing = node.queueing();
        int servers = evaluator.whole(place.at("servers"), queueing.servers(), 1, MOST_SERVERS);
        List<Double> speeds = new ArrayList<>();
        queueing.speedByNumber()
                .forEach(speed -> speeds.add(evaluator.within(place.at("speedByNumber"), speed, 1e-9, 1e9)));
        while (speeds.size() > 1 && speeds.get(speeds.size() - 1).equals(speeds.get(speeds.size() - 2))) {
            speeds.remove(speeds.size() - 1);
        }
        return new Site(
                index,
                node.name(),
                node.type(),
                times(node),
                servers,
                queueing.discipline(),
                speeds.isEmpty() ? List.of(1.0) : List.copyOf(speeds));
    }

    private Map<Integer, Distribution> times(Node node) {
        Optional<Distribution> shared = time(node, null);
        Map<Integer, Distribution> times = new TreeMap<>();
        List<CustomerClass> classes = model.effectiveClasses();
        for (int c = 0; c < classes.size(); c++) {
            CustomerClass customers = classes.get(c);
            boolean own = node.times().own().containsKey(customers.name());
            if (node.type() != NodeType.SOURCE || !customers.isClosed()) {
                int index = c;
                (own ? time(node, customers.name()) : shared).ifPresent(time -> times.put(index, time));
            } else if (own) {
                evaluator.error(
                        Place.node(node.name()).at(node.type().timesKey(customers.name())),
                        customers.name()
                                + " has a fixed population, so it cannot arrive. Remove its arrivals or its population.");
            }
        }
        return times;
    }

    private Optional<Distribution> time(Node node, @Nullable String className) {
        TimeSpec spec = node.times().written(className);
        if (spec == null) {
            return Optional.empty();
        }
        Place place = Place.node(node.name()).at(node.type().timesKey(className));
        Optional<Distribution> time = evaluator.distribution(place, spec);
        Place first = place.at(spec.family().keys().get(0).name());
        double mean = time.map(Distribution::mean).orElse(1.0);
        if (node.type() == NodeType.SOURCE && mean == 0) {
            evaluator.fieldError(first, "leaves no time between arrivals. Use a time above 0.");
        } else if (Double.isInfinite(mean) && node.type() == NodeType.SOURCE) {
            evaluator.warn(first, "unused", "its rate is 0, so nobody arrives from it.");
        } else if (Double.isInfinite(mean)) {
            evaluator.fieldError(first, "is 0, so a service never ends. Use a rate above 0.");
        }
        return time;
    }

    private int population(CustomerClass customers) {
        Place place = Place.customerClass(customers.name());
        evaluator.number(place.at("priority"), customers.priority());
        Quantity population = customers.population();
        return population == null ? 0 : evaluator.whole(place.at("population"), population, 0, MOST_POPULATION);
    }

    private OptionalDouble probability(int link) {
        Quantity probability = model.links().get(link).probability();
        if (probability == null) {
            return OptionalDouble.empty();
        }
        // An expression such as 0.33 + 0.56 + 0.11 may miss the range by rounding.
        double value = evaluator.peek(probability).orElse(Double.NaN);
        return OptionalDouble.of(
                Math.abs(value - 0.5) <= 0.5 + 1e-14
                        ? Math.min(1, Math.max(0, value))
                        : evaluator.within(Place.link(link).at("probability"), probability, 0, 1));
    }
}
