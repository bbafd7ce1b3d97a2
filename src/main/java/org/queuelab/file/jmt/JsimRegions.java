package org.queuelab.file.jmt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuelab.model.ByClass;
import org.queuelab.model.CustomerClass;
import org.queuelab.model.Model;
import org.queuelab.model.Node;
import org.queuelab.model.NodeType;
import org.queuelab.model.Quantity;
import org.queuelab.model.Region;
import org.queuelab.model.Setting;
import org.queuelab.model.WhenFull;
import org.queuelab.model.Words;

/** Finite capacity regions, and the limits of forks, as regions. */
final class JsimRegions {
    private final Map<String, JsimNode> nodes;
    private final JsimRoutes routes;
    private final Model model;
    private final Set<String> remarks;

    JsimRegions(Map<String, JsimNode> nodes, JsimRoutes routes, Model model, Set<String> remarks) {
        this.nodes = nodes;
        this.routes = routes;
        this.model = model;
        this.remarks = remarks;
    }

    List<Region> read(Element sim) {
        List<Region> regions = Stream.concat(
                        sim.all("blockingRegion").stream().map(this::region),
                        nodes.values().stream().map(this::ofFork))
                .flatMap(Optional::stream)
                .toList();
        Words.requireDistinct("regions", regions.stream().map(Region::name).toList());
        return regions;
    }

    /** A customer who is split counts in the regions of its fork until it is whole again. */
    private Optional<Region> ofFork(JsimNode node) {
        double limit = node.type() == NodeType.FORK ? node.core().part(1).number() : -1;
        if (limit > 0 && model.nodes().stream().anyMatch(join -> join.settings().has(Setting.QUORUM))) {
            throw node.unsupported("limits its customers in a model with a partial join");
        }
        return limit <= 0
                ? Optional.empty()
                : Optional.of(new Region(
                        node.name() + " limit",
                        List.of(node.name()),
                        ByClass.forAll(JmtFile.exact(limit)),
                        ByClass.forAll(WhenFull.WAIT)));
    }

    private Optional<Region> region(Element given) {
        String place = "The region " + given.name();
        List<String> members = given.all("regionNode").stream()
                .map(member -> member.name("nodeName"))
                .toList();
        Set<CustomerClass> visitors = members.stream()
                .flatMap(member -> routes.visitors(member).stream())
                .collect(Collectors.toSet());
        List<String> names = model.effectiveClasses().stream()
                .filter(visitors::contains)
                .map(CustomerClass::name)
                .toList();
        ByClass<Quantity> capacity = ByClass.forAll(null);
        Map<String, WhenFull> rules = new LinkedHashMap<>();
        names.forEach(name -> rules.put(name, WhenFull.WAIT));
        for (Element part : given.children()) {
            String owner = part.get("jobClass");
            if (!owner.isEmpty() && !names.contains(owner)) {
                continue;
            }
            switch (part.tag()) {
                case "globalConstraint" -> capacity = capacity.with(null, limit(part, "maxJobs"));
                case "classConstraint" -> capacity = capacity.with(owner, limit(part, "maxJobsPerClass"));
                case "dropRules" ->
                    rules.put(owner, part.get("dropThisClass").equals("true") ? WhenFull.DROP : WhenFull.WAIT);
                default -> requireHarmless(place, part);
            }
        }
        if (capacity.values().findAny().isEmpty()) {
            remarks.add(place + " limits nothing, and is left out.");
            return Optional.empty();
        }
        if (capacity.shared() == null) {
            rules.keySet().retainAll(capacity.own().keySet());
        }
        Region region = new Region(given.name(), members, capacity, JmtFile.merged(rules, rules.keySet()));
        check(
                place,
                region,
                visitors.stream()
                        .anyMatch(customers -> customers.isClosed() && rules.get(customers.name()) == WhenFull.DROP));
        if (rules.containsValue(WhenFull.WAIT)) {
            remarks.add("Those who wait in front of " + given.name()
                    + " count as waiting at the node that they are to enter; JMT counts them at no station.");
        }
        return Optional.of(region);
    }

    private void check(String place, Region region, boolean dropsClosed) {
        if (dropsClosed) {
            throw JmtFile.unsupported(place, "drops the customers of a closed class for good");
        }
        for (Node node : region.nodes().stream()
                .flatMap(name -> model.node(name).stream())
                .toList()) {
            if (node.type() == NodeType.FORK
                    || (node.settings().has(Setting.BECOMES)
                            && !region.capacity().own().isEmpty())) {
                throw JmtFile.unsupported(
                        place,
                        "counts the " + (node.type() == NodeType.FORK ? "tasks" : "classes") + " that " + node.name()
                                + " makes inside it");
            }
        }
    }

    private static @Nullable Quantity limit(Element part, String attribute) {
        return part.number(attribute) < 0 ? null : JmtFile.exact(part.number(attribute));
    }

    private static void requireHarmless(String place, Element part) {
        String feature = switch (part.tag()) {
            case "regionNode", "classSize", "classDeadline", "classSoftDeadline", "classSoftDeadlines" -> "";
            case "classWeight" -> part.number("weight") == 1 ? "" : "weighs its classes";
            case "globalMemoryConstraint" -> part.number("maxMemory") < 0 ? "" : "limits memory";
            case "classMemoryConstraint" -> part.number("maxMemoryPerClass") < 0 ? "" : "limits memory";
            default -> "has the rule " + Words.quoted(part.tag());
        };
        if (!feature.isEmpty()) {
            throw JmtFile.unsupported(place, feature);
        }
    }
}
