package org.queuelab.ui;

import atlantafx.base.theme.PrimerLight;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import javafx.animation.PauseTransition;
import javafx.application.Application;
import javafx.beans.binding.Bindings;
import javafx.geometry.Rectangle2D;
import javafx.scene.Scene;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.text.Font;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import org.queuelab.figure.Typeface;
import org.queuelab.ui.state.Answers;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.widget.Dialogs;
import org.queuelab.ui.widget.Ui;

/** The window. */
final class Workbench {
    private static final double WIDTH = 1440;
    private static final double HEIGHT = 900;
    private static final double TITLE_BAR = 26;

    final Document document = new Document();
    final Answers answers = new Answers(document);
    final FileActions files;

    private final Stage stage;
    private final BorderPane root = new BorderPane();
    private final StackPane middle = new StackPane();
    private final Editor editor;

    Workbench(Stage stage, Dialogs dialogs, Path recentStore) {
        this.stage = stage;
        loadTheme();
        files = new FileActions(document, dialogs, new RecentFiles(recentStore), root::requestFocus);
        editor = new Editor(document, answers, files, dialogs);
        root.setTop(Menus.of(
                document,
                answers,
                files,
                dialogs,
                editor,
                this::showGallery,
                () -> stage.fireEvent(new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST))));
        document.opened().addListener((source, before, after) -> {
            middle.getChildren().setAll(editor);
            editor.canvas.requestFocus();
        });
        stage.titleProperty()
                .bind(Bindings.createStringBinding(
                        this::title, document.modelProperty(), document.unsaved(), document.opened()));
        stage.setOnCloseRequest(event -> {
            if (!files.mayDrop()) {
                event.consume();
            }
        });
        stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> {
            editor.watching.active().set(false);
            answers.close();
        });
    }

    /** Shows the model that is open, or else the first screen. */
    void show() {
        root.setCenter(middle);
        if (middle.getChildren().isEmpty()) {
            showGallery();
        }
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        Scene scene = new Scene(root);
        scene.getStylesheets()
                .add(Objects.requireNonNull(Workbench.class.getResource("queuelab.css"))
                        .toExternalForm());
        stage.setScene(scene);
        // Some window managers open a window at its least size, so that starts as the size wanted.
        stage.setMinWidth(Math.min(WIDTH, screen.getWidth()));
        stage.setMinHeight(Math.min(HEIGHT, screen.getHeight() - TITLE_BAR));
        stage.setX(screen.getMinX() + (screen.getWidth() - stage.getMinWidth()) / 2);
        stage.setY(screen.getMinY() + (screen.getHeight() - stage.getMinHeight() - TITLE_BAR) / 3);
        stage.setWidth(stage.getMinWidth());
        stage.setHeight(stage.getMinHeight());
        stage.show();
        root.requestFocus();
        PauseTransition settled = new PauseTransition(Duration.seconds(1));
        settled.setOnFinished(event -> {
            stage.setMinWidth(900);
            stage.setMinHeight(600);
        });
        settled.play();
    }

    /** Lies over the model that is open, if one is. */
    private void showGallery() {
        boolean open = middle.getChildren().contains(editor);
        Runnable back = () -> middle.getChildren().retainAll(editor);
        ScrollPane welcome = Ui.styled(
                Ui.scrolling(new StackPane(new WelcomePane(files, open ? Optional.of(back) : Optional.empty()))),
                "gallery");
        back.run();
        middle.getChildren().add(welcome);
    }

    private String title() {
        return document.opened().getValue().intValue() == 0
                ? "QueueLab"
                : (document.unsaved().get() ? "* " : "") + document.model().title() + " - QueueLab";
    }

    private static void loadTheme() {
        for (Typeface face : Typeface.values()) {
            try (InputStream in = face.open()) {
                Font.loadFont(in, 13);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheet());
    }
}
