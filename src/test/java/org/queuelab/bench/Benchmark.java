package org.queuelab.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Times whole runs of the built program in a 256 MB heap. See docs/speed.md. */
public final class Benchmark {
    private static final int RUNS = 7;

    private Benchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        report("solve the clinic", 1.5, List.of("./queuelab", "solve", "models/clinic.json"));
        report(
                "window with answers and charts",
                4,
                List.of(
                        java,
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-Dsun.misc.unsafe.memory.access=allow",
                        "-cp",
                        System.getProperty("java.class.path"),
                        WindowProbe.class.getName(),
                        "models/clinic.json"));
        report(
                "simulate 40 million services, one thread",
                Double.POSITIVE_INFINITY,
                List.of(
                        "./queuelab",
                        "solve",
                        "models/central-server.json",
                        "--solver=simulation",
                        "--completions=4e7",
                        "--threads=1"));
    }

    private static void report(String what, double budget, List<String> command)
            throws IOException, InterruptedException {
        double[] seconds = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            ProcessBuilder builder =
                    new ProcessBuilder(command).inheritIO().redirectOutput(ProcessBuilder.Redirect.DISCARD);
            builder.environment().put("QUEUELAB_OPTS", "-Xmx256m");
            builder.environment()
                    .put(
                            "XDG_CONFIG_HOME",
                            Path.of("target", "benchmark").toAbsolutePath().toString());
            long start = System.nanoTime();
            if (builder.start().waitFor() != 0) {
                System.out.println(what + ": did not run");
                return;
            }
            seconds[run] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        System.out.printf(
                Locale.ROOT,
                "%s: median %.2f s, from %.2f to %.2f%s%n",
                what,
                seconds[RUNS / 2],
                seconds[0],
                seconds[RUNS - 1],
                seconds[RUNS / 2] > budget ? "; OVER the budget of " + budget + " s" : "");
    }
}
