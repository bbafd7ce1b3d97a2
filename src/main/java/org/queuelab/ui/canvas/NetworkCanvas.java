package org.queuelab.ui.canvas;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Dimension2D;
import javafx.scene.Group;
import javafx.scene.control.Label;
import javafx.scene.image.WritableImage;
import javafx.scene.input.GestureEvent;
import javafx.scene.input.InputEvent;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Pane;
import javafx.scene.paint.Color;
import javafx.scene.paint.ImagePattern;
import javafx.scene.shape.Rectangle;
import org.jspecify.annotations.Nullable;
import org.queuelab.figure.diagram.Box;
import org.queuelab.figure.diagram.Diagram;
import org.queuelab.figure.diagram.Footprint;
import org.queuelab.model.Link;
import org.queuelab.model.Model;
import org.queuelab.model.Place;
import org.queuelab.model.Point;
import org.queuelab.model.Problem;
import org.queuelab.model.network.Site;
import org.queuelab.solve.Result;
import org.queuelab.study.Bottleneck;
import org.queuelab.ui.state.Answers;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.state.Watching;
import org.queuelab.ui.widget.Ui;

/** The drawing of the document, with the answers on it. */
public final class NetworkCanvas extends Pane {
    private static final double DOT_SPACING = 20;

    private final Document document;
    private final Answers answers;
    private final LinkLayer links;
    private final RegionLayer regions;
    private final Group nodes = new Group();
    private final Group overlay = new Group();
    private final Viewport viewport;
    private final List<NodeView> views = new ArrayList<>();
    private final Label hint = Ui.label(
            "Drag a source, a queue and a sink here from the left.\nThen drag from each blue port to the next symbol.",
            "hint");
    private final Runnable rename;
    private Diagram diagram;
    private Gesture gesture = Gesture.NONE;
    /** A drawing just opened keeps fitting the canvas until the user touches it. */
    private boolean fitWanted;

    private @Nullable Dimension2D fitted;

    /**
     * Makes the canvas.
     *
     * @param rename lets the user type the selected node's name
     */
    public NetworkCanvas(Document document, Answers answers, Watching watching, Runnable rename) {
        this.document = document;
        this.answers = answers;
        this.rename = rename;
        links = new LinkLayer(document);
        diagram = Diagram.of(document.model(), document.evaluator(), null);
        regions = new RegionLayer(document);
        Group world = new Group(regions, links, nodes, new CustomerLayer(watching, this::diagram), overlay);
        watching.active().addListener((source, before, on) -> Ui.state(this, "watched", on));
        viewport = new Viewport(world);
        overlay.setMouseTransparent(true);
        hint.setMouseTransparent(true);
        Rectangle paper = sized(new Rectangle());
        paper.setFill(dots());
        paper.setOnMousePressed(event -> gesture = new PanGesture(viewport, document, event));
        world.setManaged(false);
        paper.setManaged(false);
        getChildren().addAll(paper, hint, world);
        setClip(sized(new Rectangle()));
        setId("canvas");
        listenToUser();
        Ui.fadeWhile(this, answers.resultStale());
        document.modelProperty().addListener((source, before, after) -> redraw());
        document.selection().addListener((source, before, after) -> annotate());
        document.opened().addListener((source, before, after) -> {
            fitWanted = true;
            fitted = null;
            requestLayout();
        });
        answers.onChange(this::annotate);
    }

    public ObservableValue<Number> zoom() {
        return viewport.zoom();
    }

    public void zoomBy(double factor) {
        fitWanted = false;
        viewport.zoomBy(factor, getWidth() / 2, getHeight() / 2);
    }

    public void fit() {
        Stream.concat(diagram.bounds().stream(), diagram.regions(document.model()).values().stream())
                .reduce(Box::union)
                .ifPresentOrElse(
                        box -> viewport.fit(box, getWidth(), getHeight()),
                        () -> viewport.show(new Point(0, 0), 0, 0, 1));
    }

    /** Brings the selected node into view if it is not. */
    public void revealSelection() {
        Box seen = Box.between(viewport.toDrawing(0, 0), viewport.toDrawing(getWidth(), getHeight()))
                .grown(-40);
        diagram.nodes().stream()
                .filter(node ->
                        Place.node(node.name()).equals(document.selection().getValue()) && !seen.contains(node.at()))
                .forEach(node -> viewport.show(
                        node.at(),
                        getWidth() / 2,
                        getHeight() / 2,
                        zoom().getValue().doubleValue()));
    }

    Viewport viewport() {
        return viewport;
    }

    Diagram diagram() {
        return diagram;
    }

    /** For what a gesture shows while it lasts. */
    Group overlay() {
        return overlay;
    }

    @Override
    protected void layoutChildren() {
        hint.autosize();
        hint.relocate(Math.rint((getWidth() - hint.getWidth()) / 2), Math.rint((getHeight() - hint.getHeight()) / 2));
        Dimension2D size = new Dimension2D(getWidth(), getHeight());
        if (fitWanted && getWidth() > 0 && !size.equals(fitted)) {
            fitted = size;
            fit();
        }
    }

    private void listenToUser() {
        addEventFilter(MouseEvent.MOUSE_PRESSED, event -> {
            requestFocus(); // makes a field hand over its text before the selection changes
            gesture = Gesture.NONE;
            if (event.getButton() != MouseButton.PRIMARY) {
                gesture = new PanGesture(viewport, document, event);
                event.consume();
            }
        });
        addEventFilter(
                InputEvent.ANY,
                event -> fitWanted &=
                        !(event instanceof GestureEvent) && event.getEventType() != MouseEvent.MOUSE_DRAGGED);
        setOnMouseDragged(event -> gesture.drag(event));
        setOnMouseReleased(event -> {
            gesture.release(event);
            gesture = Gesture.NONE;
        });
        setOnScroll(event -> viewport.zoomBy(Math.pow(1.0025, event.getDeltaY()), event.getX(), event.getY()));
        setOnZoom(event -> viewport.zoomBy(event.getZoomFactor(), event.getX(), event.getY()));
        setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.DELETE || event.getCode() == KeyCode.BACK_SPACE) {
                gesture = Gesture.NONE;
                overlay.getChildren().clear();
                document.deleteSelection();
            } else if (event.getCode() == KeyCode.ESCAPE) {
                document.select(Place.MODEL);
            }
        });
    }

    private void redraw() {
        Model model = document.model();
        fitWanted &= views.size() == model.nodes().size();
        diagram = Diagram.of(model, document.evaluator(), diagram);
        List<Footprint> footprints = diagram.nodes();
        if (views.size() != footprints.size()) {
            views.clear();
            footprints.forEach(footprint -> views.add(view(footprint)));
            nodes.getChildren().setAll(views);
        }
        Set<String> linkedOn = model.links().stream().map(Link::from).collect(Collectors.toSet());
        for (int i = 0; i < views.size(); i++) {
            views.get(i)
                    .place(
                            footprints.get(i),
                            linkedOn.contains(footprints.get(i).name()));
        }
        links.show(diagram);
        hint.setVisible(footprints.isEmpty());
        annotate();
    }

    private NodeView view(Footprint footprint) {
        NodeView view = new NodeView(footprint);
        view.setOnMousePressed(event -> {
            document.select(Place.node(view.footprint().name()));
            gesture = new MoveGesture(viewport, document, diagram, view.footprint(), event);
        });
        view.setOnMouseClicked(event -> {
            if (event.getClickCount() == 2) {
                rename.run();
            }
        });
        view.port().setOnMousePressed(event -> {
            gesture = new LinkGesture(viewport, document, diagram, view.footprint(), overlay);
            event.consume();
        });
        return view;
    }

    private void annotate() {
        Place selected = document.selection().getValue();
        List<Problem> problems = answers.problems();
        Optional<Result> result = answers.result();
        Optional<String> bottleneck = result.flatMap(Bottleneck::of).map(Site::name);
        for (NodeView view : views) {
            view.showResult(result, bottleneck, problems);
            Ui.state(
                    view,
                    "selected",
                    selected.equals(Place.node(view.footprint().name())));
        }
        links.mark(selected, problems);
        regions.show(diagram, problems);
    }

    private Rectangle sized(Rectangle rectangle) {
        rectangle.widthProperty().bind(widthProperty());
        rectangle.heightProperty().bind(heightProperty());
        return rectangle;
    }

    private static ImagePattern dots() {
        WritableImage tile = new WritableImage((int) DOT_SPACING, (int) DOT_SPACING);
        tile.getPixelWriter().setColor(10, 10, Color.rgb(110, 119, 129, 0.4));
        return new ImagePattern(tile, 0, 0, DOT_SPACING, DOT_SPACING, false);
    }
}
