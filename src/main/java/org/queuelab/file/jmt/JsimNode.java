package org.queuelab.file.jmt;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.queuelab.model.BadInput;
import org.queuelab.model.NodeType;
import org.queuelab.model.Words;

/**
 * A node of a simulation model, whose kind follows from its sections.
 *
 * @param sections by their kinds
 */
record JsimNode(String name, NodeType type, Map<String, Element> sections) {
    private static final Set<String> KNOWN = Set.of(
            "RandomSource",
            "JobSink",
            "Queue",
            "Server",
            "PSServer",
            "PreemptiveServer",
            "Delay",
            "ServiceTunnel",
            "LogTunnel",
            "ClassSwitch",
            "Router",
            "Fork",
            "Join");

    private static final Map<String, String> REFUSED = Map.of(
            "Storage",
            "is a place of a Petri net",
            "Enabling",
            "is a transition of a Petri net",
            "Cache",
            "is a cache",
            "Semaphore",
            "is a semaphore");

    static JsimNode of(Element node) {
        String name = node.name();
        Map<String, Element> sections = new LinkedHashMap<>();
        node.all("section").forEach(section -> sections.put(section.kind(), section));
        for (String kind : sections.keySet()) {
            if (!KNOWN.contains(kind)) {
                throw JmtFile.unsupported(name, REFUSED.getOrDefault(kind, "has a section " + Words.quoted(kind)));
            }
        }
        if (sections.containsKey("Fork") && sections.containsKey("Join")) {
            throw JmtFile.unsupported(name, "is a scaler");
        }
        NodeType type = sections.keySet().stream()
                .map(JsimNode::type)
                .filter(own -> own != NodeType.ROUTER)
                .findFirst()
                .orElse(NodeType.ROUTER);
        if (type.routes() && !sections.containsKey("Router")) {
            throw node.lacks("its Router section");
        }
        return new JsimNode(name, type, sections);
    }

    private static NodeType type(String section) {
        return switch (section) {
            case "RandomSource" -> NodeType.SOURCE;
            case "JobSink" -> NodeType.SINK;
            case "Server", "PSServer", "PreemptiveServer" -> NodeType.QUEUE;
            case "Delay" -> NodeType.DELAY;
            case "Fork" -> NodeType.FORK;
            case "Join" -> NodeType.JOIN;
            default -> NodeType.ROUTER;
        };
    }

    Optional<Element> section(String kind) {
        return Optional.ofNullable(sections.get(kind));
    }

    /** The section that makes it what it is. Not of a router. */
    Element core() {
        return sections.values().stream()
                .filter(section -> type(section.kind()) == type)
                .findFirst()
                .orElseThrow();
    }

    BadInput unsupported(String feature) {
        return JmtFile.unsupported(name, feature);
    }
}
