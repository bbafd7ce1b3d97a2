package org.queuelab.study;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.queuelab.solve.Futures;

/** Runs numbered jobs on several threads, and hands over their results in order, keeping only a few at a time. */
final class InOrder {
    private static final int AHEAD = 4;

    private InOrder() {}

    /** Takes the numbers from the first up to but not including the end, a chunk to a thread, and starts no more once it is halted. */
    static <T> void run(int first, int end, int threads, IntFunction<T> job, Consumer<T> each, BooleanSupplier halted) {
        int chunk = Math.max(1, Math.min(32, (end - first) / (64 * threads)));
        ExecutorService pool = Futures.pool("sweep", threads);
        Deque<Future<List<T>>> running = new ArrayDeque<>();
        try {
            for (int next = first; next < end || !running.isEmpty(); ) {
                for (; next < end && running.size() < AHEAD * threads; next += chunk) {
                    IntStream numbers = IntStream.range(next, Math.min(end, next + chunk));
                    running.add(pool.submit(() -> numbers.takeWhile(number -> number == first || !halted.getAsBoolean())
                            .mapToObj(job)
                            .toList()));
                }
                Futures.result(running.remove()).forEach(each);
            }
        } finally {
            pool.shutdownNow();
        }
    }
}
