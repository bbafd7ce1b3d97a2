package org.queuelab.model.edit;

import java.util.function.UnaryOperator;
import org.queuelab.model.DataFile;
import org.queuelab.model.Model;
import org.queuelab.model.TimeSpec;

/** Edits of all of a model's distributions at once. */
public final class TimeEdits {
    private TimeEdits() {}

    /** Passes every data file that the model names through a function. */
    public static Model mapData(Model model, UnaryOperator<DataFile> change) {
        UnaryOperator<TimeSpec> each = time -> time.data() == null ? time : time.withData(change.apply(time.data()));
        return model.withNodes(model.nodes().stream()
                        .map(node -> node.withTimes(node.times().map(name -> name, each))
                                .withSettings(node.settings()
                                        .map((setting, entries) -> entries.map(
                                                name -> name,
                                                entry -> entry instanceof TimeSpec time ? each.apply(time) : entry))))
                        .toList())
                .withLinks(model.links().stream()
                        .map(link -> link.transit() == null ? link : link.withTransit(each.apply(link.transit())))
                        .toList());
    }
}
