package org.queuelab.model.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.queuelab.distribution.Distribution;
import org.queuelab.distribution.Rescaled;
import org.queuelab.model.Model;
import org.queuelab.model.NodeType;

/** A checked network of numbers: what a solver solves. */
public final class Network {
    private final Model model;
    private final List<Site> sites;
    private final Map<String, Site> byName = new HashMap<>();
    private final Routing routing;
    private final List<Chain> chains;
    private final Traffic traffic;

    Network(Model model, List<Site> sites, Routing routing, List<Chain> chains) {
        this.model = model;
        this.sites = sites;
        this.routing = routing;
        this.chains = chains;
        sites.forEach(site -> byName.put(site.name(), site));
        this.traffic = new Traffic(this);
    }

    /** The model that was bound, for its names. */
    public Model model() {
        return model;
    }

    public List<Site> sites() {
        return sites;
    }

    public Site site(Stop stop) {
        return sites.get(stop.node());
    }

    public Site site(String name) {
        return Objects.requireNonNull(byName.get(name), name);
    }

    public Routing routing() {
        return routing;
    }

    public List<Chain> chains() {
        return chains;
    }

    public List<Chain> closedChains() {
        return chains.stream().filter(Chain::isClosed).toList();
    }

    public int population() {
        return chains.stream().mapToInt(Chain::population).sum();
    }

    public Traffic traffic() {
        return traffic;
    }

    /** The service time at a station's stop, or the time between arrivals at a source's. */
    public Distribution time(Stop stop) {
        return Objects.requireNonNull(site(stop).times().get(stop.customerClass()));
    }

    /** The stops at a node that customers keep coming to. */
    public List<Stop> visitors(Site site) {
        return routing.at(site.index()).stream()
                .filter(stop -> traffic.flow(stop) > 0)
                .toList();
    }

    /** The queues and delays that customers keep coming to. */
    public List<Site> stations() {
        return sites.stream()
                .filter(site -> site.type().isStation() && !visitors(site).isEmpty())
                .toList();
    }

    /** The same network with every source running faster by a factor. */
    public Network withArrivalsTimes(double factor) {
        List<Site> faster = new ArrayList<>();
        for (Site site : sites) {
            Map<Integer, Distribution> times = new TreeMap<>(site.times());
            if (site.type() == NodeType.SOURCE) {
                times.replaceAll((c, time) -> new Rescaled(time, 1 / factor, 0));
            }
            faster.add(site.withTimes(times));
        }
        return new Network(model, faster, routing, chains);
    }

    /** The same network with every closed population multiplied by a factor and rounded, to at least 1. */
    public Network withPopulationsTimes(double factor) {
        List<Chain> resized = chains.stream()
                .map(chain -> chain.isClosed()
                        ? chain.withPopulation((int) Math.max(1, Math.round(chain.population() * factor)))
                        : chain)
                .toList();
        return new Network(model, sites, routing, resized);
    }
}
