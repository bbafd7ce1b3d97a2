package org.queuelab.solve.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.queuelab.distribution.Numbers;
import org.queuelab.model.Measure;
import org.queuelab.model.Metric;
import org.queuelab.model.Words;
import org.queuelab.model.network.Instability;
import org.queuelab.model.network.Measures;
import org.queuelab.model.network.Network;
import org.queuelab.solve.Lockstep;
import org.queuelab.solve.Means;
import org.queuelab.solve.Ratio;
import org.queuelab.solve.RunSettings;
import org.queuelab.solve.Solution;
import org.queuelab.solve.Value;

/** Lengthens a fixed number of replications in step until the stopping rule is met, so that threads change nothing. */
final class Experiment {
    private static final int REPLICATIONS = 4;
    private static final int LEAST_SLICE = 1024;

    private final Network network;
    private final RunSettings settings;
    private final Map<Measure, Ratio> asked = new LinkedHashMap<>();

    /** The number at each station, in all and by class: what must have settled for any result to be trusted. */
    private final Map<Measure, Ratio> watched = new LinkedHashMap<>();

    private final List<Replication> replications = new ArrayList<>();
    private final long started = System.nanoTime();

    Experiment(Network network, List<Measure> measures, RunSettings settings) {
        this.network = network;
        this.settings = settings;
        Means means = new Means(network);
        measures.forEach(measure -> asked.put(measure, means.ratio(measure)));
        Measures.allMeans(network).stream()
                .filter(measure -> measure.metric() == Metric.NUMBER && measure.node() != null)
                .forEach(measure -> watched.put(measure, means.ratio(measure)));
        for (int i = 0; i < REPLICATIONS; i++) {
            replications.add(
                    new Replication(new Engine(network, new Streams(settings.seed(), i), !isFixed()), firstSlice(i)));
        }
    }

    Solution run() {
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(REPLICATIONS, settings.threads()), task -> {
            Thread thread = new Thread(task, "simulation");
            thread.setDaemon(true);
            return thread;
        });
        try {
            do {
                addSlices(pool);
            } while (!isOver());
        } finally {
            pool.shutdownNow();
        }
        return solution(batchMeans());
    }

    private boolean isFixed() {
        return settings.completions() > 0;
    }

    /** For a fixed length, a slice that doubles up to exactly the replication's part of it. */
    private double firstSlice(int replication) {
        double least = Math.max(
                LEAST_SLICE,
                2.0 * (network.population() + network.routing().stops().size()));
        if (!isFixed()) {
            return least;
        }
        long part = (settings.completions() + replication) / REPLICATIONS;
        double slice = (double) part / Replication.LEAST_SLICES;
        for (double first = (double) settings.completions() / REPLICATIONS / Replication.LEAST_SLICES;
                first > 2 * least;
                first /= 2) {
            slice /= 2;
        }
        return slice;
    }

    private void addSlices(ExecutorService pool) {
        try {
            for (Future<Object> done : pool.invokeAll(replications.stream()
                    .map(run -> Executors.callable(run::addSlice))
                    .toList())) {
                done.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e);
        }
    }

    private boolean isOver() {
        long length = replications.stream().mapToLong(Replication::length).sum();
        int slices = replications.get(0).slices();
        if (isFlooded() || (System.nanoTime() - started) / 1e9 >= settings.maxSeconds()) {
            return true;
        }
        if (slices < Replication.LEAST_SLICES) {
            return false;
        }
        if (isFixed() || length >= settings.maxEvents()) {
            return length >= settings.completions();
        }
        if (slices % (2 * Replication.SLICES_PER_BATCH) != 0) {
            return false;
        }
        BatchMeans batches = batchMeans();
        return asked.entrySet().stream().allMatch(entry -> isPrecise(batches, entry.getValue()))
                && doubt(batches).isEmpty();
    }

    private BatchMeans batchMeans() {
        return new BatchMeans(replications, settings.confidence());
    }

    private boolean isFlooded() {
        return replications.stream().anyMatch(Replication::isFlooded);
    }

    private boolean isPrecise(BatchMeans batches, Ratio ratio) {
        Value value = batches.estimate(ratio);
        return value.halfWidth().orElse(0)
                <= settings.precision() * value.number().orElse(0);
    }

    private List<String> unsettled(BatchMeans batches) {
        // The more stations are tested, the higher the largest correlation that chance alone gives.
        double most = 0.25 + 0.025 * Math.log1p(watched.size());
        return watched.entrySet().stream()
                .filter(entry -> batches.correlation(entry.getValue()) > most)
                .map(entry -> String.valueOf(entry.getKey().node()))
                .distinct()
                .toList();
    }

    private Solution solution(BatchMeans batches) {
        Map<Measure, Value> values = new LinkedHashMap<>();
        asked.forEach((measure, ratio) -> values.put(measure, batches.estimate(ratio)));
        List<String> warnings =
                new ArrayList<>(Lockstep.warnings(network, "a start with everybody at the reference node"));
        Optional<String> doubt = doubt(batches);
        doubt.ifPresent(reason -> warnings.add("The run was too short to trust: " + reason + "."));
        List<String> rough = asked.entrySet().stream()
                .filter(entry -> !isFixed() && !isPrecise(batches, entry.getValue()))
                .map(entry -> entry.getKey().notation())
                .toList();
        if (!rough.isEmpty()) {
            warnings.add("The run ended before a precision of " + Numbers.plain(100 * settings.precision())
                    + "% was reached for " + Words.some(rough) + ".");
        }
        List<String> unseen = new SelfCheck(network, batches).unseen();
        if (!unseen.isEmpty()) {
            warnings.add("Some customers are too rare to have passed " + Words.some(unseen)
                    + " during the run, so the results leave them out.");
        }
        long completions =
                replications.stream().mapToLong(Replication::completions).sum();
        return new Solution(values, Instability.of(network), warnings, OptionalLong.of(completions), doubt.isPresent());
    }

    private Optional<String> doubt(BatchMeans batches) {
        if (isFlooded()) {
            return Optional.of(
                    "it was stopped with over a million customers present, so the network may have no steady state");
        }
        List<String> unsettled = unsettled(batches);
        if (!unsettled.isEmpty()) {
            return Optional.of("the number at " + Words.some(unsettled)
                    + " had not settled, or its batches were still correlated");
        }
        Replication first = replications.get(0);
        boolean brief = first.slices() < Replication.LEAST_SLICES
                || first.length() < Replication.LEAST_SLICES * (16L + network.population());
        if (brief) {
            return Optional.of("it ended during its warm-up");
        }
        return Optional.of(new SelfCheck(network, batches).mismatches())
                .filter(nodes -> !nodes.isEmpty())
                .map(nodes -> "what happened at " + Words.some(nodes)
                        + " does not yet match the model, so it has missed rare events that matter");
    }
}
