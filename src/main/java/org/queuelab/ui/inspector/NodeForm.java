package org.queuelab.ui.inspector;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.queuelab.distribution.Family;
import org.queuelab.distribution.Key;
import org.queuelab.model.Cells;
import org.queuelab.model.Discipline;
import org.queuelab.model.Link;
import org.queuelab.model.Model;
import org.queuelab.model.Node;
import org.queuelab.model.NodeType;
import org.queuelab.model.Place;
import org.queuelab.model.Quantity;
import org.queuelab.model.Queueing;
import org.queuelab.model.edit.NodeEdits;
import org.queuelab.model.edit.SliderEdits;

/** The form of a node. */
final class NodeForm {
    private final Form form;
    private final Node node;
    private final Place place;

    NodeForm(Form form, Node node) {
        this.form = form;
        this.node = node;
        this.place = Place.node(node.name());
    }

    void build() {
        boolean queue = node.type() == NodeType.QUEUE;
        form.add(Row.Typed.title(
                place,
                node.name(),
                node.type().label(),
                (model, text) -> NodeEdits.rename(model, node.name(), text.strip())));
        if (queue) {
            form.number(
                    place.at("servers"),
                    "Servers",
                    node.queueing().servers(),
                    "",
                    SliderEdits.Hint.of(node.name() + " servers", Key.Unit.COUNT),
                    (model, typed) -> change(model, queueing -> queueing.withServers(typed.orElse(new Quantity("")))));
        }
        TimeForm shared = new TimeForm(form, node, null);
        if (node.type().hasTimes()) {
            shared.add(
                    node.type() == NodeType.SOURCE ? "Arrivals" : "Service time",
                    form.model.classes().size() > 1 ? "By class only" : null);
        }
        if (queue) {
            List<Discipline> all = List.of(Discipline.values());
            form.add(new Row.Choice(
                    "discipline",
                    "Discipline",
                    all.stream().map(Discipline::label).toList(),
                    all.indexOf(node.queueing().discipline()),
                    (model, index) -> change(model, queueing -> queueing.withDiscipline(all.get(index)))));
        }
        if (node.type().hasTimes()) {
            addClasses(addRareSettings(shared, queue));
        }
        addRouting();
    }

    /** Says whether they show. */
    private boolean addRareSettings(TimeForm shared, boolean queue) {
        List<Quantity> speeds = node.queueing().speedByNumber();
        boolean inUse = !speeds.isEmpty()
                || Stream.concat(Stream.ofNullable(node.times().shared()), node.times().own().values().stream())
                        .anyMatch(spec -> spec.settings().containsKey(Family.SHIFT.name()));
        if (!form.fold("rare", queue ? "Shift and speeds" : "Shift", inUse)) {
            return false;
        }
        shared.addShift();
        if (queue) {
            form.numbers(
                    place.at("speedByNumber"),
                    "Speeds",
                    new Cells(List.of(speeds)).text(),
                    "always 1",
                    node.name() + " speed",
                    (model, text) -> change(
                            model,
                            queueing -> queueing.withSpeeds(
                                    Cells.parse(text, Key.Shape.LIST).rows().get(0))));
            form.note(
                    "speeds-note", "Factors on the service rate with 1, 2, 3… present; the last holds from there on.");
        }
        return true;
    }

    private void addClasses(boolean withShifts) {
        Set<String> names = new LinkedHashSet<>();
        form.model.classes().stream()
                .filter(customers ->
                        form.model.classes().size() > 1 && (node.type() != NodeType.SOURCE || !customers.isClosed()))
                .forEach(customers -> names.add(customers.name()));
        names.addAll(node.times().own().keySet());
        if (!names.isEmpty()
                && form.fold("classes", "Times by class", !node.times().own().isEmpty())) {
            for (String name : names) {
                TimeForm own = new TimeForm(form, node, name);
                own.add(name, node.times().shared() == null ? "None" : "As for all");
                if (withShifts) {
                    own.addShift();
                }
            }
        }
    }

    private void addRouting() {
        if (node.type() == NodeType.SINK) {
            form.note("sink-note", "Customers leave the network here.");
            return;
        }
        form.heading("routing", "Routing");
        List<Link> links = form.model.links();
        int[] out = IntStream.range(0, links.size())
                .filter(i -> links.get(i).from().equals(node.name()))
                .toArray();
        for (int index : out) {
            Link link = links.get(index);
            new LinkForm(form, index)
                    .addProbability("→ " + link.to() + (link.onlyClass() == null ? "" : " (" + link.onlyClass() + ")"));
        }
        if (out.length == 0) {
            form.note("routing-note", "No link yet. Drag from the blue port beside the symbol to the next node.");
        }
    }

    private Model change(Model model, UnaryOperator<Queueing> change) {
        return NodeEdits.change(model, node.name(), present -> present.withQueueing(change.apply(present.queueing())));
    }
}
