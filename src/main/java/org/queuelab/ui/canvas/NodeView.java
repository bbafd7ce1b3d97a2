package org.queuelab.ui.canvas;

import java.util.List;
import java.util.Optional;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.shape.Circle;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;
import org.queuelab.figure.diagram.Box;
import org.queuelab.figure.diagram.Footprint;
import org.queuelab.figure.diagram.Labels;
import org.queuelab.figure.diagram.Symbol;
import org.queuelab.model.Metric;
import org.queuelab.model.NodeType;
import org.queuelab.model.Place;
import org.queuelab.model.Point;
import org.queuelab.model.Problem;
import org.queuelab.model.Words;
import org.queuelab.model.network.Site;
import org.queuelab.solve.Result;
import org.queuelab.solve.Value;
import org.queuelab.study.Bottleneck;
import org.queuelab.ui.widget.Ui;

/** A node on the drawing: its symbol, with its name above and its results below. */
final class NodeView extends Group {
    private static final double BUSY = 0.6;
    private static final double HOT = 0.9;

    private final Rectangle frame = Ui.styled(new Rectangle(), "node-frame");
    private final Group symbol = new Group();
    private final Label name = Ui.label("", "node-name");
    private final Label kendall = Ui.label("", "kendall");
    private final Label caption = Ui.label("", "caption");
    private final Label tag = Ui.label("", "tag");
    private final Centred titleRow = new Centred("node-title", name, kendall);
    private final Centred captionRow = new Centred("node-caption", caption);
    private final Label notes = Ui.label("", "notes");
    private final Centred notesRow = new Centred("node-notes", notes);
    private final Centred tagRow = new Centred("node-tag", tag);
    private final Group port = Ui.styled(
            new Group(Ui.styled(new Circle(11), "port-reach"), Ui.styled(new Circle(5), "port-ring")), "port");
    private final Tooltip tip = Ui.tip("");
    private Footprint footprint;
    private @Nullable Symbol drawn;

    NodeView(Footprint footprint) {
        this.footprint = footprint;
        getStyleClass().add("node");
        getChildren().addAll(frame, symbol, titleRow, captionRow, notesRow, tagRow, port);
        Tooltip.install(port, Ui.tip("Drag from here to another node to link them"));
        tag.setTooltip(tip);
    }

    Footprint footprint() {
        return footprint;
    }

    Group port() {
        return port;
    }

    /** A node with no link out keeps its port in sight, to show what to do next. */
    void place(Footprint place, boolean linkedOn) {
        if (place.flipped() != footprint.flipped()) {
            drawn = null;
        }
        footprint = place;
        Point at = place.at();
        setLayoutX(at.x());
        setLayoutY(at.y());
        Box room = place.frame().grown(5);
        frame.setX(room.left() - at.x());
        frame.setY(room.top() - at.y());
        frame.setWidth(room.width());
        frame.setHeight(room.height());
        double half = place.body().height() / 2;
        name.setText(Words.shortened(place.name(), Footprint.LONGEST_TITLE));
        titleRow.moveTo(0, -half - 14);
        captionRow.moveTo(0, half + 15);
        notes.setText(place.notes());
        notesRow.moveTo(0, half + (place.type().hasTimes() ? 30 : 10));
        tagRow.moveTo(0, room.bottom() - at.y() + 13);
        port.setLayoutX(place.outlet().x() - at.x());
        port.setVisible(place.type() != NodeType.SINK);
        Ui.state(this, "loose", !linkedOn);
        Ui.state(this, "delay", place.type() == NodeType.DELAY);
    }

    /** Also paints the symbol, so it must follow {@link #place}. */
    void showResult(Optional<Result> result, Optional<String> bottleneck, List<Problem> problems) {
        Optional<Result> known = result.filter(
                solved -> solved.network().model().node(footprint.name()).isPresent());
        Optional<Site> site = known.map(solved -> solved.network().site(footprint.name()));
        double load = site.filter(Site::isQueue)
                .map(queue -> Bottleneck.load(known.orElseThrow(), queue))
                .orElse(0.0);
        kendall.setText(site.map(station -> Labels.kendall(known.orElseThrow().network(), station))
                .orElse(""));
        Ui.show(kendall, !kendall.getText().isEmpty());
        caption.setText(site.map(station -> Labels.caption(known.orElseThrow(), station))
                .orElse(""));
        double waiting = known.map(solved -> solved.solution().mean(Metric.WAITING, footprint.name()))
                .map(value -> value instanceof Value.Unbounded
                        ? Double.MAX_VALUE
                        : value.number().orElse(0))
                .orElse(0.0);
        Ui.state(
                this,
                "working",
                site.filter(station ->
                                !known.orElseThrow().network().visitors(station).isEmpty())
                        .isPresent());
        Ui.state(
                this,
                "unused",
                site.filter(station ->
                                known.orElseThrow().network().visitors(station).isEmpty())
                        .isPresent());
        Ui.state(this, "busy", load >= BUSY);
        Ui.state(this, "hot", load >= HOT);
        showTag(bottleneck.filter(footprint.name()::equals).isPresent(), problems);
        paint(footprint.symbol(waiting));
    }

    private void showTag(boolean bottleneck, List<Problem> problems) {
        Optional<Problem> worst = problems.stream()
                .filter(problem -> problem.place().element().equals(Place.node(footprint.name())))
                .findFirst();
        tag.setText(worst.map(Problem::brief).orElse(bottleneck ? "bottleneck" : ""));
        tip.setText(worst.map(Problem::message).orElse("The busiest queue: the first to fill as the load grows."));
        tagRow.setVisible(!tag.getText().isEmpty());
        Ui.state(tag, "error", worst.filter(Problem::isError).isPresent());
        Ui.state(tag, "quiet", worst.filter(problem -> !problem.isError()).isPresent());
    }

    private void paint(Symbol wanted) {
        if (!wanted.equals(drawn)) {
            drawn = wanted;
            symbol.getChildren().setAll(Symbols.of(wanted, footprint.flipped()));
        }
    }
}
