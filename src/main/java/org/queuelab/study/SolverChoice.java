package org.queuelab.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuelab.model.BadInput;
import org.queuelab.model.Measure;
import org.queuelab.model.Words;
import org.queuelab.model.network.Network;
import org.queuelab.solve.Accuracy;
import org.queuelab.solve.Result;
import org.queuelab.solve.RunSettings;
import org.queuelab.solve.Solution;
import org.queuelab.solve.Solver;
import org.queuelab.solve.Verdict;
import org.queuelab.solve.productform.BcmpSolver;
import org.queuelab.solve.productform.JacksonSolver;
import org.queuelab.solve.simulation.SimulationSolver;

/**
 * Which solver to use, and how hard it may work.
 *
 * @param named absent for the automatic choice: the quickest exact solver, else simulation
 * @param patience the most work that the automatic choice gives an exact solver if simulation could answer
 */
public record SolverChoice(@Nullable Solver named, RunSettings settings, double patience) {
    public static final String AUTOMATIC = "auto";

    /** Among equally quick ones the first is taken. */
    public static final List<Solver> SOLVERS =
            List.of(new JacksonSolver(), BcmpSolver.CONVOLUTION, BcmpSolver.MVA, new SimulationSolver());

    private static final double A_FEW_SECONDS = 4e9;

    public static SolverChoice of(String name, RunSettings settings) {
        Solver named = SOLVERS.stream()
                .filter(solver -> solver.name().equals(name))
                .findFirst()
                .orElse(null);
        if (named == null && !name.equals(AUTOMATIC)) {
            List<String> names = Stream.concat(
                            Stream.of(AUTOMATIC), SOLVERS.stream().map(Solver::name))
                    .toList();
            throw new BadInput("There is no solver " + Words.quoted(name) + ". Use " + Words.list(names, "or") + ".");
        }
        return new SolverChoice(named, settings, A_FEW_SECONDS);
    }

    public static Map<Solver, Verdict> verdicts(Network network, List<Measure> measures) {
        Map<Solver, Verdict> verdicts = new LinkedHashMap<>();
        SOLVERS.forEach(solver -> verdicts.put(solver, solver.judge(network, measures)));
        return verdicts;
    }

    /** Throws {@link NoFit} if the solver named, or every solver, does not fit. */
    public Result solve(Network network, List<Measure> measures) {
        return solve(network, measures, verdicts(network, measures));
    }

    /** For a caller that has the verdicts on these measures already. */
    Result solve(Network network, List<Measure> measures, Map<Solver, Verdict> verdicts) {
        Solver solver = pick(verdicts).orElseThrow(() -> noFit(verdicts));
        long start = System.nanoTime();
        Solution solution = solver.solve(network, measures, settings);
        return new Result(network, solver, reason(solver, verdicts), solution, (System.nanoTime() - start) / 1e9);
    }

    /** The solver that would be used, if any fits. */
    public Optional<Solver> pick(Map<Solver, Verdict> verdicts) {
        Map<Solver, Double> work = new LinkedHashMap<>();
        verdicts.forEach((solver, verdict) -> {
            if (verdict instanceof Verdict.Fits fits && (named == null || named.equals(solver))) {
                work.put(solver, solver.accuracy() == Accuracy.EXACT ? fits.work() : patience);
            }
        });
        return work.entrySet().stream().min(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }

    private String reason(Solver solver, Map<Solver, Verdict> verdicts) {
        if (solver.accuracy() == Accuracy.EXACT) {
            return Objects.requireNonNull(verdicts.get(solver)).reason();
        }
        // The last exact solver is the most general, so its objection is the one that matters.
        Verdict exact = verdicts.entrySet().stream()
                .filter(entry -> entry.getKey().accuracy() == Accuracy.EXACT)
                .map(Map.Entry::getValue)
                .reduce((first, second) -> first instanceof Verdict.Fits ? first : second)
                .orElseThrow();
        if (exact instanceof Verdict.Unfit) {
            return exact.reason();
        }
        return named == null ? "an exact solver would take too long" : "chosen by hand, although an exact solver fits";
    }

    private NoFit noFit(Map<Solver, Verdict> verdicts) {
        List<String> lines = new ArrayList<>();
        List<String> fitting = new ArrayList<>();
        verdicts.forEach((solver, verdict) -> {
            if (verdict instanceof Verdict.Fits) {
                fitting.add(solver.name());
            } else if (named == null || named.equals(solver)) {
                lines.add(solver.title() + " does not fit: " + verdict.reason() + ".");
            }
        });
        lines.add(
                fitting.isEmpty()
                        ? "No solver gives these measures of this model."
                        : "Solvers that fit: " + String.join(", ", fitting) + ".");
        return new NoFit(String.join("\n", lines));
    }
}
