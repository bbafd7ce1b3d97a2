package org.queuelab.ui;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** The files opened or saved last, kept in a text file between runs. Failing to keep them is not worth a message. */
final class RecentFiles {
    private static final int MOST = 8;

    private final Path store;
    private final ObservableList<Path> paths = FXCollections.observableArrayList();

    RecentFiles(Path store) {
        this.store = store;
        try (Stream<String> lines = Files.lines(store)) {
            lines.limit(MOST).map(Path::of).filter(Files::isRegularFile).forEach(paths::add);
        } catch (IOException | UncheckedIOException | InvalidPathException e) {
            paths.clear();
        }
    }

    ObservableList<Path> paths() {
        return paths;
    }

    void add(Path path) {
        paths.setAll(Stream.concat(Stream.of(path.toAbsolutePath().normalize()), paths.stream())
                .distinct()
                .limit(MOST)
                .toList());
        try {
            Files.createDirectories(store.resolveSibling(""));
            Files.write(store, paths.stream().map(Path::toString).toList());
        } catch (IOException e) {
            Logger.getLogger(RecentFiles.class.getName()).log(Level.FINE, "The recent files were not kept", e);
        }
    }
}
