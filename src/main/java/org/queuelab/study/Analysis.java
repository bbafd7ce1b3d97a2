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
 * @param result all means; absent if the solver chosen does not fit
 */
public record Analysis(
        Map<Solver, Verdict> verdicts,
        @Nullable Solver automatic,
        @Nullable Result result,
        String refusal) {
    public static final Analysis NONE = new Analysis(Map.of(), null, null, "");

    public static Analysis of(Network network, SolverChoice choice) {
        List<Measure> measures = Measures.allMeans(network);
        Map<Solver, Verdict> verdicts = SolverChoice.verdicts(network, measures);
        Solver automatic = new SolverChoice(null, choice.settings(), choice.patience())
                .pick(verdicts)
                .orElse(null);
        try {
            return new Analysis(verdicts, automatic, choice.solve(network, measures, verdicts), "");
        } catch (NoFit e) {
            return new Analysis(
                    verdicts, automatic, null, String.valueOf(e.getMessage()).replace('\n', ' '));
        }
    }
}
