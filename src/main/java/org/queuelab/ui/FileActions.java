package org.queuelab.ui;

import java.nio.file.Path;
import java.util.Optional;
import javafx.collections.ObservableList;
import org.queuelab.file.DataFiles;
import org.queuelab.file.ModelFile;
import org.queuelab.model.BadInput;
import org.queuelab.model.Model;
import org.queuelab.ui.state.Document;
import org.queuelab.ui.widget.Dialogs;

/** New, Open and Save. None of them drops unsaved work without asking. */
final class FileActions {
    private final Document document;
    private final Dialogs dialogs;
    private final RecentFiles recent;
    private final Runnable finishTyping;

    /**
     * Makes the actions.
     *
     * @param finishTyping makes a field that is being typed in hand over its text
     */
    FileActions(Document document, Dialogs dialogs, RecentFiles recent, Runnable finishTyping) {
        this.document = document;
        this.dialogs = dialogs;
        this.recent = recent;
        this.finishTyping = finishTyping;
    }

    ObservableList<Path> recent() {
        return recent.paths();
    }

    /** Starts on a blank drawing or an example, which has no file yet. */
    void start(Model model) {
        if (mayDrop()) {
            document.open(model, null);
        }
    }

    void open() {
        dialogs.chooseModel(near()).ifPresent(this::open);
    }

    void open(Path path) {
        try {
            ModelFile.open(path); // a broken file is refused before any question is asked
            if (mayDrop()) {
                show(ModelFile.open(path), path); // read again, as the answer may have saved over it
            }
        } catch (BadInput e) {
            dialogs.tell("The model was not opened", e.getMessage());
        }
    }

    void show(Model model, Path path) {
        document.open(model, path);
        recent.add(path);
    }

    /** Says whether the model was saved. */
    boolean save() {
        return document.file().map(this::saveTo).orElseGet(this::saveAs);
    }

    boolean saveAs() {
        finishTyping.run();
        return dialogs.chooseTarget(document.model().title(), "json", near())
                .map(this::saveTo)
                .orElse(false);
    }

    /** Whether the document may be replaced or closed. */
    boolean mayDrop() {
        finishTyping.run();
        return !document.unsaved().get()
                || switch (dialogs.askAboutUnsaved(document.model().title())) {
                    case SAVE -> save();
                    case DISCARD -> true;
                    case CANCEL -> false;
                };
    }

    private boolean saveTo(Path path) {
        finishTyping.run();
        try {
            ModelFile.save(document.model(), path);
        } catch (BadInput e) {
            dialogs.tell("The model was not saved", e.getMessage());
            return false;
        }
        document.edit(model -> DataFiles.movedTo(model, path));
        document.markSaved(path);
        document.notice().set("Saved as " + path + ".");
        recent.add(path);
        return true;
    }

    private Optional<Path> near() {
        return document.file().or(() -> recent().stream().findFirst());
    }
}
