package org.queuelab.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.queuelab.Fixtures;
import org.queuelab.model.Model;

/** Seeded product-form models with feedback, class switching, several servers and speeds that vary. */
final class RandomModels {
    private final Random random;
    private final double unit;

    /** Every time is multiplied by the unit, which changes nothing else that is drawn. */
    RandomModels(long seed, double unit) {
        this.random = new Random(seed * 7919 + 13);
        this.unit = unit;
    }

    /** Each chain has two classes that turn into each other. */
    Model model(int open, int closed, boolean anyService) {
        int stations = 2 + random.nextInt(3);
        List<String> names = new ArrayList<>();
        List<String> classes = new ArrayList<>();
        List<String> links = new ArrayList<>();
        List<String> nodes = new ArrayList<>();
        for (int chain = 0; chain < open + closed; chain++) {
            String first = "a" + chain;
            String second = "b" + chain;
            names.addAll(List.of(first, second));
            boolean isOpen = chain < open;
            classes.add("{'name': '%s'%s}"
                    .formatted(first, isOpen ? "" : ", 'reference': 'S0', 'population': " + (1 + random.nextInt(5))));
            classes.add("{'name': '%s'%s}".formatted(second, isOpen ? "" : ", 'population': 0"));
            if (isOpen) {
                nodes.add("{'name': 'In%s', 'type': 'source', 'arrivalsByClass': {'%s': %s}}"
                        .formatted(chain, first, Fixtures.exponential(unit * (8 + 4 * random.nextDouble()) * open)));
                links.add("{'from': 'In%s', 'to': 'S0'}".formatted(chain));
            }
            for (int i = 0; i < stations; i++) {
                addLinks(links, i, stations, first, second, isOpen);
                addLinks(links, i, stations, second, first, isOpen);
            }
        }
        IntStream.range(0, stations).forEach(i -> nodes.add(station(i, names, anyService)));
        nodes.add("{'name': 'Out', 'type': 'sink'}");
        return Fixtures.model("{'classes': %s, 'nodes': %s, 'links': %s}".formatted(classes, nodes, links));
    }

    private void addLinks(List<String> links, int from, int stations, String name, String other, boolean open) {
        String start = "{'from': 'S%s', 'class': '%s', ".formatted(from, name);
        links.add(start
                + "'to': 'S%s', 'becomes': '%s', 'probability': %s}"
                        .formatted(random.nextInt(stations), other, 0.1 + 0.2 * random.nextDouble()));
        links.add(start + "'to': '%s'}".formatted(open && from == stations - 1 ? "Out" : "S" + (from + 1) % stations));
    }

    private String station(int index, List<String> classes, boolean anyService) {
        String discipline = List.of("delay", "fcfs", "fcfs", "lcfs", "random", "ps", "ps", "lcfs-preemptive")
                .get(random.nextInt(8));
        int servers = 1 + random.nextInt(3);
        boolean insensitive = discipline.equals("delay")
                || (anyService && (discipline.equals("ps") || (discipline.equals("lcfs-preemptive") && servers == 1)));
        String service = insensitive
                ? classes.stream()
                        .map(name -> "'" + name + "': " + anyTime())
                        .collect(Collectors.joining(", ", "'serviceByClass': {", "}"))
                : "'service': " + Fixtures.exponential(mean());
        if (discipline.equals("delay")) {
            return "{'name': 'S%s', 'type': 'delay', %s}".formatted(index, service);
        }
        List<Double> speeds =
                random.doubles(random.nextInt(5), 0.8, 1.6).boxed().toList();
        return "{'name': 'S%s', 'type': 'queue', 'discipline': '%s', 'servers': %s, 'speedByNumber': %s, %s}"
                .formatted(index, discipline, servers, speeds, service);
    }

    private String anyTime() {
        return List.of(
                        "{'type': 'erlang', 'k': 3, 'mean': %s}",
                        "{'type': 'hyperexponential', 'scv': 3, 'mean': %s}",
                        "{'type': 'uniform', 'min': 0, 'max': %s}")
                .get(random.nextInt(3))
                .formatted(mean());
    }

    private double mean() {
        return unit * (0.5 + 1.2 * random.nextDouble());
    }
}
