package org.queuelab.solve.productform;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.queuelab.solve.law.Answer;
import org.queuelab.solve.numeric.Wide;

/**
 * Buzen's convolution algorithm, for several chains and rates that vary with the number present. Every result is a
 * ratio of sums of positive terms, so no digits cancel. The cost is the lattice times the chains times the servers.
 */
final class Convolution implements ClosedAlgorithm {
    @Override
    public double work(Size size) {
        return 4 * size.points() * size.chains() * size.passes() * (3 + size.halvings());
    }

    @Override
    public double bytes(Size size) {
        return Wide.BYTES * size.points() * (size.varying() == 0 ? 2 : 4 + size.halvings());
    }

    @Override
    public Answer solve(ClosedNetwork network) {
        Lattice lattice = network.lattice;
        List<ClosedQueue> varying =
                network.queues.stream().filter(queue -> queue.head() > 0).toList();
        Constants steady = Constants.ofSteadyPart(network);
        Constants whole = steady.with(varying);
        Map<ClosedQueue, List<Occupancy>> occupancies = new HashMap<>();
        for (ClosedQueue queue : network.queues) {
            if (queue.head() == 0) {
                occupancies.put(
                        queue, occupancies(lattice, queue, whole, whole.copy(), new double[lattice.chains() + 1][0]));
            }
        }
        steady.forEachComplement(
                varying, (queue, others) -> occupancies.put(queue, fromComplement(lattice, queue, whole, others)));
        List<Double> throughputs = IntStream.range(0, lattice.chains())
                .mapToObj(chain -> whole.values().over(lattice.view(chain), whole.values(), lattice.size() - 1))
                .toList();
        return new Answer(throughputs, occupancies);
    }

    private static List<Occupancy> fromComplement(
            Lattice lattice, ClosedQueue queue, Constants whole, Constants others) {
        double[][] heads = new double[lattice.chains() + 1][queue.head()];
        Constants holding = others.copy();
        for (int count = 0; count < queue.head(); count++) {
            double[] chances = chances(lattice, holding, whole);
            for (int view = 0; view < heads.length; view++) {
                heads[view][count] = chances[view];
            }
            holding.addCustomer(queue, queue.rate(count + 1));
        }
        holding.addTail(queue);
        return occupancies(lattice, queue, whole, holding, heads);
    }

    /** Uses up the tail: the part of the constants in which the queue's count is past its head. */
    private static List<Occupancy> occupancies(
            Lattice lattice, ClosedQueue queue, Constants whole, Constants tail, double[][] heads) {
        double[] tails = chances(lattice, tail, whole);
        tail.addTail(queue);
        tail.addCustomer(queue, queue.tailRate());
        double[] excesses = chances(lattice, tail, whole);
        return IntStream.range(0, heads.length)
                .mapToObj(view -> new Occupancy(heads[view], tails[view], excesses[view]))
                .toList();
    }

    private static double[] chances(Lattice lattice, Constants part, Constants whole) {
        return IntStream.rangeClosed(0, lattice.chains())
                .map(lattice::view)
                .mapToDouble(point -> part.values().over(point, whole.values(), point))
                .toArray();
    }
}
