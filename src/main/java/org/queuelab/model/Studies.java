package org.queuelab.model;

import java.util.List;
import java.util.Optional;

/** What a model keeps beside its network: pinned scenarios, saved charts, and how it is to be solved. */
public record Studies(List<Scenario> scenarios, List<ChartSpec> charts, SolverSpec solver) {
    public static final Studies NONE = new Studies(List.of(), List.of(), SolverSpec.AUTOMATIC);

    public Studies {
        scenarios = List.copyOf(scenarios);
        charts = List.copyOf(charts);
    }

    public List<String> scenarioNames() {
        return scenarios.stream().map(Scenario::name).toList();
    }

    public List<String> chartNames() {
        return charts.stream().map(ChartSpec::name).toList();
    }

    public Optional<ChartSpec> chart(String name) {
        return charts.stream().filter(chart -> chart.name().equals(name)).findFirst();
    }

    public Studies withSolver(SolverSpec newSolver) {
        return new Studies(scenarios, charts, newSolver);
    }
}
