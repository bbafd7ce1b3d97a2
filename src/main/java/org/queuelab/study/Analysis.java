package org.queuelab.study;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.queuelab.model.Measure;
import org.queuelab.model.network.Measures;
import org.queuelab.model.network.Network;
import org.queuelab.solve.Result;
import org.queuelab.solve.Solver;
import org.queuelab.solve.Verdict;

/**
 * All that the window shows about a network, short of charts.
 *
 * @param automatic the solver that the automatic choice takes
 * @param result absent if the solver chosen does not fit
 */
public record Analysis(
        Map<Solver, Verdict> verdicts,
        @Nullable Solver automatic,
        @Nullable Result result,
        String refusal) {
    public static final Analysis NONE = new Analysis(Map.of(), null, null, "");

    /** Of all means. */
    public static Analysis of(Network network, SolverChoice choice) {
        return of(network, Measures.allMeans(network), choice);
    }

    public static Analysis of(Network network, List<Measure> measures, SolverChoice choice) {
        Map<Solver, Verdict> verdicts = SolverChoice.verdicts(network, measures);
        Solver first = choice.naming(null).candidates(network, verdicts).stream()
                .findFirst()
                .orElse(null);
        try {
            Result result = choice.solve(network, measures, verdicts);
            return new Analysis(verdicts, choice.named() == null ? result.solver() : first, result, "");
        } catch (NoFit e) {
            return new Analysis(
                    verdicts, null, null, String.valueOf(e.getMessage()).replace('\n', ' '));
        }
    }
}
