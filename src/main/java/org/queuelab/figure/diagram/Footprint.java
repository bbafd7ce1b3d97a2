package org.queuelab.figure.diagram;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.queuelab.model.Cells;
import org.queuelab.model.Node;
import org.queuelab.model.NodeType;
import org.queuelab.model.Point;
import org.queuelab.model.Setting;
import org.queuelab.model.Settings;
import org.queuelab.model.network.Evaluator;

/** The room that a node takes: its symbol, its title above, and its results and notes below. */
public record Footprint(String name, NodeType type, Point at, boolean flipped, Symbol.Style style, String notes) {
    public static final int LONGEST_TITLE = 26;
    private static final double NOTE_LINE = 14;

    private static final double LINE = 24;

    /** Where a link may start or end, and the direction that points away from the node there. */
    record Port(Point at, int dx, int dy) {
        Point outside(double length) {
            return at.plus(dx * length, dy * length);
        }
    }

    static Footprint of(Node node, Evaluator evaluator) {
        Settings settings = node.settings();
        int speeds = settings.get(Setting.SPEEDS).shared() instanceof Cells cells
                ? cells.rows().get(0).size()
                : 1;
        int servers = (int) Math.max(
                1,
                Math.min(4, evaluator.peek(settings.quantity(Setting.SERVERS)).orElse(speeds)));
        boolean batches =
                Stream.of(Setting.BATCH, Setting.MAX_BATCH, Setting.MIN_BATCH).anyMatch(settings::has);
        return new Footprint(
                node.name(),
                node.type(),
                Objects.requireNonNull(node.at(), "the model has not been laid out"),
                node.flipped(),
                new Symbol.Style(servers, settings.has(Setting.CAPACITY), speeds > 1, batches),
                Notes.of(node));
    }

    public Symbol symbol(double waiting) {
        return Symbol.of(type, style, waiting);
    }

    public Box body() {
        Symbol symbol = symbol(0);
        return Box.around(at, symbol.halfWidth(), symbol.halfHeight());
    }

    /** The symbol with its texts. */
    public Box frame() {
        return obstacles().stream().reduce(Box::union).orElseThrow();
    }

    /** Where a link is dragged from. */
    public Point outlet() {
        return ahead().outside(12);
    }

    /** Texts are given the width that they usually have, so that links hold still while numbers change. */
    List<Box> obstacles() {
        Box body = body();
        double title = 4.3 * Math.min(LONGEST_TITLE, name.length()) + (type.isStation() ? 30 : 0);
        Box above = new Box(at.x() - title, body.top() - LINE, at.x() + title, body.top());
        double caption = Math.max(
                2.6 * notes.length(),
                type == NodeType.QUEUE ? 90 : type == NodeType.DELAY ? 72 : type.hasTimes() ? 46 : 0);
        double below = (type.hasTimes() ? LINE : 0) + (notes.isEmpty() ? 0 : NOTE_LINE);
        return below > 0
                ? List.of(
                        body, above, new Box(at.x() - caption, body.bottom(), at.x() + caption, body.bottom() + below))
                : List.of(body, above);
    }

    /** What links keep away from, if they can: a queue has room below for its tag. */
    Box clearance() {
        Box frame = frame();
        return type == NodeType.QUEUE
                ? new Box(frame.left(), frame.top(), frame.right(), frame.bottom() + LINE)
                : frame;
    }

    List<Port> exits() {
        return type == NodeType.ROUTER && notes.isEmpty() ? List.of(ahead(), below()) : List.of(ahead());
    }

    List<Port> entries() {
        return type == NodeType.SINK ? List.of(behind(), below(), ahead()) : List.of(behind());
    }

    private Port ahead() {
        return side(flipped ? -1 : 1);
    }

    private Port behind() {
        return side(flipped ? 1 : -1);
    }

    private Port side(int dx) {
        return new Port(at.plus(dx * (body().width() / 2 + 2), 0), dx, 0);
    }

    private Port below() {
        return new Port(at.plus(0, body().height() / 2 + 2), 0, 1);
    }
}
