package org.queuelab.ui;

import com.sun.glass.ui.Application;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.scene.image.Image;
import javafx.stage.Stage;
import javafx.stage.Window;

/** The name and the icon by which a desktop knows the program's windows. */
final class Emblem {
    private Emblem() {}

    /** Call it before any window shows. */
    static void wear() {
        // A dock finds the menu entry by this name, which JavaFX has no public way to set.
        Application.GetApplication().setName("QueueLab");
        List<Image> icons = Stream.of("icon/32.png", "icon/128.png")
                .map(name -> new Image(
                        Objects.requireNonNull(Emblem.class.getResource(name)).toExternalForm()))
                .toList();
        Window.getWindows().addListener((InvalidationListener) changed -> {
            for (Window window : Window.getWindows()) {
                if (window instanceof Stage stage && stage.getIcons().isEmpty()) {
                    stage.getIcons().setAll(icons);
                }
            }
        });
    }
}
