package org.queuelab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.queuelab.file.ModelFile;
import org.queuelab.model.BadInput;
import org.queuelab.model.Model;
import org.queuelab.model.Quantity;
import org.queuelab.model.edit.ParameterEdits;
import org.queuelab.model.network.Binding;
import org.queuelab.model.network.Network;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What every command has: the model, with its parameters set, and somewhere to print. */
final class ModelOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandLine.Model.@Nullable CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "The model: QueueLab's, or one of JMT's.")
    private @Nullable Path file;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Give a parameter another value. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    Model open() {
        ModelFile.Opened opened = ModelFile.read(Objects.requireNonNull(file));
        warn(opened.remarks());
        Model model = opened.model();
        for (String assignment : assignments) {
            String place = "--set " + assignment + ": ";
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2) {
                throw new BadInput(place + "write it as NAME=VALUE, such as lambda=0.5.");
            }
            model = ParameterEdits.set(
                    model, ParameterEdits.known(model, parts[0].strip(), place), new Quantity(parts[1]));
        }
        return model;
    }

    /** Also prints the model's warnings. */
    Network network() {
        Binding binding = Binding.of(open());
        Network network = binding.require();
        warn(binding.warnings());
        return network;
    }

    /** A model that a chart of this one names. */
    Model beside(String name) {
        return ModelFile.beside(file, name);
    }

    PrintWriter out() {
        return Objects.requireNonNull(command).commandLine().getOut();
    }

    PrintWriter err() {
        return Objects.requireNonNull(command).commandLine().getErr();
    }

    void warn(List<String> messages) {
        messages.forEach(err()::println);
    }
}
