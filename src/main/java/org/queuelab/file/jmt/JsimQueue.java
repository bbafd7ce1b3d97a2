package org.queuelab.file.jmt;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.queuelab.model.Cells;
import org.queuelab.model.CustomerClass;
import org.queuelab.model.Discipline;
import org.queuelab.model.NodeType;
import org.queuelab.model.Setting;
import org.queuelab.model.Settings;
import org.queuelab.model.TimeSpec;
import org.queuelab.model.WhenFull;
import org.queuelab.model.Words;

/** The settings of one queue, for the classes that come to it. */
final class JsimQueue {
    private static final Map<String, Discipline> ORDERS = Map.of(
            "Tail",
            Discipline.FCFS,
            "Head",
            Discipline.LCFS,
            "Rand",
            Discipline.RANDOM,
            "SJF",
            Discipline.SJF,
            "LJF",
            Discipline.LJF,
            "SEPT",
            Discipline.SEPT,
            "LEPT",
            Discipline.LEPT,
            "FCFSPR",
            Discipline.FCFS,
            "LCFSPR",
            Discipline.LCFS_PREEMPTIVE,
            "SRPT",
            Discipline.SRPT);

    private static final Map<String, Discipline> SHARES =
            Map.of("EPSStrategy", Discipline.PS, "DPSStrategy", Discipline.DPS, "GPSStrategy", Discipline.GPS);

    /** The parameters of a server that are read, or that make no difference to one kind of server. */
    private static final Set<String> KNOWN = Set.of(
            "maxJobs",
            "numberOfVisits",
            "PSStrategy",
            "PreemptiveStrategy",
            "serviceWeights",
            "classParallelism",
            "serverNames",
            "serversPerServerType",
            "serverCompatibilities",
            "schedulingPolicy",
            "PSPriorityUsed");

    private final JsimNode node;
    private final Element line;
    private final Element server;
    private final List<String> classNames;
    private final List<CustomerClass> visitors;
    private final Set<String> remarks;

    JsimQueue(JsimNode node, List<String> classNames, List<CustomerClass> visitors, Set<String> remarks) {
        this.node = node;
        this.server = node.core();
        this.line = node.section("Queue").orElseThrow(() -> server.lacks("a Queue section before it"));
        this.classNames = classNames;
        this.visitors = visitors;
        this.remarks = remarks;
    }

    /** Takes the kinds of node that send it customers, and the model's closed population. */
    Settings settings(Set<NodeType> feeders, double population) {
        checkServer();
        if (line.parts().stream()
                .anyMatch(part -> part.kind().toLowerCase(Locale.ROOT).matches(".*(lcfsstrategy|polling).*"))) {
            throw node.unsupported("takes customers from its line by a strategy of its own");
        }
        Settings settings = (server.kind().equals("PSServer") ? sharing() : order())
                .with(Setting.SERVERS, null, JmtFile.cell(server.part(0).number()));
        return JmtFile.with(room(settings, feeders, population), Setting.PATIENCE, patience(), names());
    }

    private void checkServer() {
        Element times = server.ofKind("ServiceStrategy").orElseThrow(() -> server.lacks("its service times"));
        List<Element> extras = server.parts().stream()
                .skip(1)
                .filter(part -> !part.equals(times))
                .flatMap(part -> part.get("name").equals("advancedFeatures") ? part.parts().stream() : Stream.of(part))
                .toList();
        for (Element part : extras) {
            String name = part.get("name");
            String feature = switch (name) {
                case "serverNames" -> part.parts().size() > 1 ? "has several types of server" : "";
                case "serverCompatibilities" ->
                    part.parts().stream()
                                    .allMatch(type -> each(type)
                                            .allMatch(fits -> fits.value().equals("true")))
                            ? ""
                            : "has servers for only some classes";
                case "classParallelism", "numberOfVisits" ->
                    each(part).allMatch(count -> count.number() == 1)
                            ? ""
                            : "needs several servers or visits for one customer";
                case "PSPriorityUsed" -> part.isBlank() || !haveRanks() ? "" : "shares its server by priority";
                case "vacationStrategy" ->
                    part.kind().equals("NoVacationStrategy") || part.kind().equals("VacationStrategy")
                            ? ""
                            : "has servers that take vacations";
                default -> KNOWN.contains(name) || part.isBlank() ? "" : "has the setting " + Words.quoted(name);
            };
            if (!feature.isEmpty()) {
                throw node.unsupported(feature);
            }
        }
    }

    private Settings order() {
        String kind = common(
                line.ofKind("QueuePutStrategy").orElseThrow(() -> line.lacks("its discipline")),
                Element::kind,
                "a discipline");
        String stem = kind.replace("Priority", "").replace("Strategy", "");
        Discipline order = ORDERS.get(stem);
        if (order == null) {
            throw node.unsupported("has the discipline " + Words.quoted(kind));
        }
        return !kind.contains("Priority") || !haveRanks()
                ? Settings.NONE.with(Setting.DISCIPLINE, null, order)
                : Settings.NONE
                        .with(
                                Setting.DISCIPLINE,
                                null,
                                order.interrupts() || stem.equals("FCFSPR")
                                        ? Discipline.PRIORITY_PREEMPTIVE
                                        : Discipline.PRIORITY)
                        .with(Setting.AMONG_EQUALS, null, order);
    }

    private Settings sharing() {
        String kind = server.ofKind("PSStrategy")
                .map(array -> common(array, Element::kind, "a way of sharing"))
                .orElse("EPSStrategy");
        Discipline discipline = SHARES.get(kind);
        if (discipline == null) {
            throw node.unsupported("shares its server by " + Words.quoted(kind));
        }
        Map<String, Cells> weights = new LinkedHashMap<>();
        server.named("serviceWeights")
                .filter(any -> discipline != Discipline.PS)
                .ifPresent(array ->
                        entries(array).forEach((name, weight) -> weights.put(name, JmtFile.cell(weight.number()))));
        return visitors.size() == 1
                        || (discipline != Discipline.GPS
                                && Set.copyOf(weights.values()).size() <= 1)
                ? Settings.NONE.with(Setting.DISCIPLINE, null, Discipline.PS)
                : JmtFile.with(
                        Settings.NONE.with(Setting.DISCIPLINE, null, discipline), Setting.WEIGHT, weights, names());
    }

    private Settings room(Settings settings, Set<NodeType> feeders, double population) {
        double size = line.part(0).number();
        if (size < 0) {
            return settings;
        }
        // The oldest files have one flag for all classes.
        String rule = line.part(1).parts().isEmpty()
                ? (line.part(1).value().equals("true") ? "drop" : "waiting queue")
                : common(line.part(1), Element::value, "a drop rule");
        WhenFull whenFull = switch (rule) {
            case "drop" -> WhenFull.DROP;
            case "waiting queue" -> WhenFull.WAIT;
            case "BAS blocking" -> blocking(feeders);
            default -> throw node.unsupported("has the drop rule " + Words.quoted(rule));
        };
        boolean fills = size < population || visitors.stream().anyMatch(customers -> !customers.isClosed());
        if (whenFull == WhenFull.DROP && fills && visitors.stream().anyMatch(CustomerClass::isClosed)) {
            throw node.unsupported("drops the customers of a closed class for good");
        }
        if (whenFull == WhenFull.WAIT) {
            remarks.add("Those who wait in front of " + node.name()
                    + " count as waiting there; JMT may count them elsewhere.");
        }
        return settings.with(Setting.CAPACITY, null, JmtFile.cell(size)).with(Setting.WHEN_FULL, null, whenFull);
    }

    /** JMT's sources, routers, forks and joins keep any number of blocked customers, and hold nobody up. */
    private WhenFull blocking(Set<NodeType> feeders) {
        boolean held = feeders.stream().anyMatch(NodeType::isStation);
        if (held && !feeders.stream().allMatch(NodeType::isStation)) {
            throw node.unsupported("blocks those who come from stations and lets others wait");
        }
        return held ? WhenFull.BLOCK : WhenFull.WAIT;
    }

    private Map<String, TimeSpec> patience() {
        Map<String, TimeSpec> patience = new LinkedHashMap<>();
        for (Element array : line.parts().stream()
                .filter(part -> part.kind().matches("Impatience|Balking|Reneging"))
                .toList()) {
            entries(array).forEach((name, entry) -> {
                if (entry.isBlank()) {
                    return;
                }
                if (!entry.kind().equals("Reneging")
                        || server.kind().equals("PSServer")
                        || server.kind().equals("PreemptiveServer")
                        || visitors.stream()
                                .anyMatch(customers -> customers.name().equals(name) && customers.isClosed())) {
                    throw node.unsupported("has impatience other than open customers who leave before their service");
                }
                patience.put(name, new JsimTimes(node, remarks).of(entry));
            });
        }
        return patience;
    }

    private boolean haveRanks() {
        return visitors.stream().map(CustomerClass::priority).distinct().count() > 1;
    }

    private String common(Element array, Function<Element, String> read, String what) {
        List<String> found = each(array).map(read).distinct().toList();
        if (found.size() > 1) {
            throw node.unsupported("has " + what + " for each class");
        }
        return found.stream().findFirst().orElseThrow(() -> array.lacks("an entry for its classes"));
    }

    private Stream<Element> each(Element array) {
        return entries(array).values().stream();
    }

    private Map<String, Element> entries(Element array) {
        Map<String, Element> entries = array.byClass(classNames);
        entries.keySet().retainAll(Set.copyOf(names()));
        return entries;
    }

    private List<String> names() {
        return visitors.stream().map(CustomerClass::name).toList();
    }
}
