package org.queuelab.model.edit;

import java.util.List;
import java.util.function.UnaryOperator;
import org.queuelab.model.ByClass;
import org.queuelab.model.CustomerClass;
import org.queuelab.model.Model;
import org.queuelab.model.Quantity;
import org.queuelab.model.Region;
import org.queuelab.model.WhenFull;

/** Edits of regions. */
public final class RegionEdits {
    private static final int FIRST_CAPACITY = 10;

    private RegionEdits() {}

    /** Adds a region, last, round some nodes. */
    public static Model add(Model model, List<String> nodes) {
        boolean open = model.classes().stream().noneMatch(CustomerClass::isClosed);
        return model.withRegions(Lists.plus(
                model.regions(),
                new Region(
                        Lists.freshName("Region", " ", model.regionNames()),
                        nodes,
                        ByClass.forAll(Quantity.of(FIRST_CAPACITY)),
                        ByClass.forAll(open ? WhenFull.DROP : WhenFull.WAIT))));
    }

    public static Model change(Model model, String name, UnaryOperator<Region> change) {
        return model.withRegions(
                Lists.changed(model.regions(), region -> region.name().equals(name), change));
    }

    public static Model rename(Model model, String from, String to) {
        Lists.requireFree(from, to, model.regionNames());
        return change(model, from, region -> region.named(to));
    }

    public static Model remove(Model model, String name) {
        return model.withRegions(
                Lists.without(model.regions(), region -> region.name().equals(name)));
    }

    /** Takes a node out of a region, or puts it in. */
    public static Model toggle(Model model, String name, String node) {
        return change(
                model,
                name,
                region -> region.withNodes(
                        region.nodes().contains(node)
                                ? Lists.without(region.nodes(), node::equals)
                                : Lists.plus(region.nodes(), node)));
    }
}
