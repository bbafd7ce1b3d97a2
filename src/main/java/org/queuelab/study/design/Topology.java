package org.queuelab.study.design;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuelab.distribution.Numbers;
import org.queuelab.model.BadInput;
import org.queuelab.model.ChannelSpec;
import org.queuelab.model.Link;
import org.queuelab.model.Model;
import org.queuelab.model.NetSpec;
import org.queuelab.model.Pair;
import org.queuelab.model.Quantity;
import org.queuelab.model.Words;
import org.queuelab.model.edit.NetEdits;
import org.queuelab.model.network.Binding;
import org.queuelab.model.network.Evaluator;
import org.queuelab.model.network.Network;
import org.queuelab.solve.RunSettings;
import org.queuelab.solve.Solver;
import org.queuelab.solve.approximate.ApproximateSolver;
import org.queuelab.solve.net.NetSolver;

/**
 * A local search for the net of least delay within a budget. It adds or drops a two-way channel wherever that helps, and
 * in a small net also moves one end of a channel. Each net is judged by the independence assumption.
 */
final class Topology {
    private static final int MOST_CENTRES = 30;
    private static final int MOST_FOR_MOVES = 16;

    /** Any steady net scores less than any overloaded one. */
    private static final double OVERLOADED = 1e200;

    private final List<Link> originals;
    private final ChannelSpec fresh;
    private Model best;
    private double least;

    private Topology(Model start) {
        originals = start.links();
        Evaluator evaluator = new Evaluator(start);
        BiFunction<Function<ChannelSpec, @Nullable Quantity>, Double, Optional<Quantity>> usual =
                (part, absent) -> Optional.of(originals.stream()
                                .mapToDouble(link -> evaluator
                                        .peek(part.apply(Objects.requireNonNull(link.channel())))
                                        .orElse(absent))
                                .average()
                                .orElse(absent))
                        .filter(mean -> !mean.equals(absent))
                        .map(mean -> Quantity.of(Numbers.rounded(mean, 6)));
        fresh = new ChannelSpec(
                true,
                null,
                usual.apply(ChannelSpec::cost, 1.0).orElse(null),
                usual.apply(ChannelSpec::propagation, 0.0).orElse(null));
        best = start;
        least = score(start);
    }

    static Model improved(Model model, Quantity budget) {
        List<String> centres = model.nodeNames();
        if (centres.size() > MOST_CENTRES) {
            throw new BadInput("The search for a topology takes at most " + MOST_CENTRES
                    + " centres. Try it on a part of the net.");
        }
        Topology search = new Topology(NetEdits.change(
                model,
                spec -> spec.with(new NetSpec.Routes(NetSpec.Rule.SHORTEST, Map.of()))
                        .withBudget(new NetSpec.Budget(budget, NetSpec.Assignment.SQUARE_ROOT))));
        List<Pair> pairs = IntStream.range(0, centres.size())
                .boxed()
                .flatMap(a -> centres.stream().skip(a + 1L).map(b -> new Pair(centres.get(a), b)))
                .toList();
        for (double before = Double.POSITIVE_INFINITY; search.least < before; ) {
            before = search.least;
            pairs.forEach(pair -> search.offer(search.toggled(search.best, pair)));
            if (search.least == before && centres.size() <= MOST_FOR_MOVES) {
                pairs.forEach(pair -> search.move(pair, centres));
            }
        }
        return search.best;
    }

    /** A sentence on which centres are joined now and were not, and the reverse. */
    static String changes(Model before, Model after) {
        BiFunction<Model, Model, List<String>> only = (one, other) -> one.links().stream()
                .filter(link ->
                        joining(other.links(), new Pair(link.from(), link.to())).isEmpty())
                .map(Link::title)
                .toList();
        List<String> added = only.apply(after, before);
        List<String> dropped = only.apply(before, after);
        return (added.isEmpty() ? "No channel is added" : "Added: " + Words.some(added))
                + (dropped.isEmpty() ? "; none is dropped." : ". Dropped: " + Words.some(dropped) + ".");
    }

    private void move(Pair pair, List<String> centres) {
        for (String centre : centres) {
            for (Pair other : List.of(new Pair(pair.from(), centre), new Pair(pair.to(), centre))) {
                if (!other.from().equals(centre)
                        && !joining(best.links(), pair).isEmpty()
                        && joining(best.links(), other).isEmpty()) {
                    offer(toggled(toggled(best, pair), other));
                }
            }
        }
    }

    private void offer(Model candidate) {
        double score = score(candidate);
        if (score < least * (1 - 1e-9)) {
            best = candidate;
            least = score;
        }
    }

    /** A channel that comes back has its old cost, and a new one the mean of all. */
    private Model toggled(Model model, Pair pair) {
        List<Link> present = joining(model.links(), pair);
        List<Link> old = joining(originals, pair);
        return model.withLinks((present.isEmpty()
                        ? Stream.concat(
                                model.links().stream(),
                                old.isEmpty()
                                        ? Stream.of(Link.between(pair.from(), pair.to())
                                                .withChannel(fresh))
                                        : old.stream())
                        : model.links().stream().filter(link -> !present.contains(link)))
                .toList());
    }

    private static List<Link> joining(List<Link> links, Pair pair) {
        return links.stream()
                .filter(link -> link.touches(pair.from()) && link.touches(pair.to()))
                .toList();
    }

    private static double score(Model model) {
        Solver.checkCancelled();
        Network network = Binding.of(model).network();
        if (network == null) {
            return Double.POSITIVE_INFINITY;
        }
        double needed = network.net().orElseThrow().leastBudget(NetSpec.Assignment.SQUARE_ROOT);
        return new NetSolver(ApproximateSolver.BEST)
                .solve(network, List.of(Proposal.DELAY), RunSettings.DEFAULT)
                .value(Proposal.DELAY)
                .number()
                .orElse(OVERLOADED * needed);
    }
}
