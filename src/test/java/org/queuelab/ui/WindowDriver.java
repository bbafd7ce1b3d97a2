package org.queuelab.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.fx.ChartCanvas;
import org.junit.jupiter.api.io.TempDir;
import org.queuelab.model.Model;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.robot.Motion;
import org.testfx.util.WaitForAsyncUtils;

/** Opens the real window for a test, and offers the gestures of a user. Only the system's file choosers are stood in for. */
abstract class WindowDriver extends ApplicationTest {
    /** Held, so that JavaFX's warning about the class path stays off. */
    private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

    static {
        JAVAFX_LOG.setLevel(Level.SEVERE);
    }

    @TempDir
    Path folder;

    Workbench workbench;
    Stage stage;

    @Override
    public void start(Stage primary) {
        stage = new Stage();
        workbench = new Workbench(
                stage,
                new SystemDialogs(stage) {
                    @Override
                    public Optional<Path> chooseModel(Optional<Path> near) {
                        return Optional.of(folder.resolve("chosen.json"));
                    }

                    @Override
                    public Optional<Path> chooseTarget(String name, String extension, Optional<Path> near) {
                        return Optional.of(folder.resolve("chosen." + extension));
                    }
                },
                folder.resolve("recent.txt"));
        workbench.show();
    }

    @Override
    public void stop() {
        List.copyOf(Window.getWindows()).forEach(Window::hide);
    }

    /** Waits until the window has caught up with the last gesture, and has been laid out. */
    void settle() {
        until(() -> !workbench.answers.isBusy());
        interact(() -> List.copyOf(Window.getWindows()).forEach(window -> {
            window.getScene().getRoot().applyCss();
            window.getScene().getRoot().layout();
        }));
    }

    void until(Callable<Boolean> condition) {
        WaitForAsyncUtils.waitForFxEvents();
        try {
            WaitForAsyncUtils.waitFor(60, TimeUnit.SECONDS, () -> onFx(condition));
        } catch (TimeoutException e) {
            throw new AssertionError("The window never came to the state awaited", e);
        }
    }

    <T> T onFx(Callable<T> reading) {
        return WaitForAsyncUtils.waitForAsyncFx(60_000, reading);
    }

    /** Clicks what is shown under a selector or a text. */
    void click(String query) {
        settle();
        clickOn(find(query));
        settle();
    }

    Node find(String query) {
        return onFx(() -> lookup(query)
                .match(node -> node.getScene().getWindow().isShowing() && isShown(node))
                .query());
    }

    void fill(String field, String text) {
        click(field);
        push(KeyCode.SHORTCUT, KeyCode.A);
        write(text, 0);
        type(KeyCode.ENTER);
        settle();
    }

    void pull(Point2D from, Point2D to) {
        settle();
        moveTo(from).press(MouseButton.PRIMARY).moveTo(to, Motion.DIRECT).release(MouseButton.PRIMARY);
        settle();
    }

    void drop(String type, double x, double y) {
        pull(centre(find("#palette-" + type)), onCanvas(x, y));
    }

    void link(String from, String to) {
        pull(centre(part(from, ".port")), centre(part(to, ".node-frame")));
    }

    void select(String node) {
        settle();
        clickOn(part(node, ".node-name"));
        settle();
    }

    Point2D onCanvas(double x, double y) {
        Node canvas = find("#canvas");
        return onFx(() -> canvas.localToScreen(x, y));
    }

    Point2D centre(Node node) {
        settle();
        return onFx(() -> node.localToScreen(
                node.getLayoutBounds().getCenterX(), node.getLayoutBounds().getCenterY()));
    }

    /** A part of the node of that name on the drawing. */
    Node part(String name, String selector) {
        return onFx(() -> lookup("#canvas .node").queryAll().stream()
                .filter(node -> ((Label) node.lookup(".node-name")).getText().equals(name))
                .findFirst()
                .orElseThrow()
                .lookup(selector));
    }

    String text(String query) {
        return text(find(query));
    }

    String text(String node, String selector) {
        return text(part(node, selector));
    }

    Model model() {
        return onFx(workbench.document::model);
    }

    JFreeChart chart(int index) {
        return onFx(((ChartCanvas) find("#chart-" + index))::getChart);
    }

    private String text(Node node) {
        return onFx(() -> node instanceof Labeled label ? label.getText() : ((TextInputControl) node).getText());
    }

    private static boolean isShown(Node node) {
        return node == null || (node.isVisible() && isShown(node.getParent()));
    }
}
