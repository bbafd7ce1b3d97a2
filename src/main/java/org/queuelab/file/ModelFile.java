package org.queuelab.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.queuelab.model.BadInput;
import org.queuelab.model.Model;

/** Opens and saves models. Every failure is a {@link BadInput}. */
public final class ModelFile {
    static final int FORMAT = 1;

    private static final List<String> EXAMPLES =
            List.of("clinic", "supermarket", "mm1", "central-server", "web-and-batch");

    private ModelFile() {}

    public static Model open(Path path) {
        try {
            return DataFiles.readAll(parse(TextFiles.read(path)), path);
        } catch (BadInput e) {
            throw new BadInput(path + ": " + e.getMessage());
        }
    }

    public static void save(Model model, Path path) {
        TextFiles.write(path, text(DataFiles.movedTo(model, path)).getBytes(StandardCharsets.UTF_8));
    }

    public static Model parse(String text) {
        return ModelReader.read(text);
    }

    public static String text(Model model) {
        return ModelWriter.write(model);
    }

    /** The models that come with the program. */
    public static List<Model> examples() {
        return EXAMPLES.stream().map(ModelFile::example).toList();
    }

    private static Model example(String name) {
        try (InputStream in =
                Objects.requireNonNull(ModelFile.class.getResourceAsStream("examples/" + name + ".json"), name)) {
            return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
