package org.queuelab.ui.widget;

import java.nio.file.Path;
import java.util.Optional;

/** The questions that the window asks. */
public interface Dialogs {
    /** What to do with unsaved work. */
    enum Unsaved {
        SAVE,
        DISCARD,
        CANCEL
    }

    Optional<Path> chooseModel(Optional<Path> near);

    Optional<Path> chooseData(Optional<Path> near);

    /** The path given ends in the extension. */
    Optional<Path> chooseTarget(String name, String extension, Optional<Path> near);

    Unsaved askAboutUnsaved(String modelName);

    /** The index of the answer. The last is that of closing the question. */
    int choose(String heading, String message, String... answers);

    void tell(String heading, String message);
}
