package org.queuelab.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.queuelab.model.network.Binding;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Overload;
import org.queuelab.solve.Verdict;
import org.queuelab.study.SolverChoice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code queuelab check}. */
@Command(name = "check", description = "Check a model without solving it, and say which solvers fit.")
final class CheckCommand implements Callable<Integer> {
    @Mixin
    private ModelOptions input = new ModelOptions();

    @Override
    public Integer call() {
        Binding binding = Binding.of(input.open());
        Network network = binding.require();
        input.warn(binding.warnings());
        List<Overload> overloads = network.traffic().overloads();
        if (!overloads.isEmpty()) {
            input.warn(List.of(Overload.explain(overloads)));
            return ExitStatus.NO_STEADY_STATE;
        }
        input.out().println(network.model().title() + " has no errors, and no queue is overloaded.");
        SolverChoice.verdicts(network, List.of())
                .forEach((solver, verdict) -> input.out()
                        .println(solver.title() + (verdict instanceof Verdict.Fits ? " fits: " : " does not fit: ")
                                + verdict.reason() + "."));
        return ExitStatus.DONE;
    }
}
