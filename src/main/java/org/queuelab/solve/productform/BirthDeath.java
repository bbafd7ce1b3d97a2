package org.queuelab.solve.productform;

import java.util.Arrays;
import org.queuelab.model.network.Site;

/** The number at a queue with Poisson arrivals: a table while the work rate still varies, and geometric from there. */
final class BirthDeath implements Law {
    private final int servers;
    private final double load;

    /** P(N = n); the last entry starts the geometric tail. */
    private final double[] chances;

    /** P(N >= n), for the same n. */
    private final double[] tails;

    private BirthDeath(int servers, double load, double[] chances) {
        this.servers = servers;
        this.load = load;
        this.chances = chances;
        this.tails = chances.clone();
        tails[last()] /= 1 - load;
        for (int n = last() - 1; n >= 0; n--) {
            tails[n] += tails[n + 1];
        }
    }

    static BirthDeath of(Site site, double offered) {
        int last = site.fullFrom();
        double load = offered / site.fullRate();
        Wide weights = new Wide(last + 1);
        Wide total = new Wide(1);
        weights.set(0, 1);
        for (int n = 1; n <= last; n++) {
            total.add(0, weights, n - 1, 1);
            weights.set(n, weights, n - 1, offered / site.workRate(n));
        }
        total.add(0, weights, last, 1 / (1 - load));
        double[] chances = new double[last + 1];
        Arrays.setAll(chances, n -> weights.over(n, total, 0));
        return new BirthDeath(site.servers(), load, chances);
    }

    /** The law of the number waiting. */
    BirthDeath line() {
        double[] shifted = new double[chances.length - servers + 1];
        Arrays.setAll(shifted, n -> n == 0 ? atMost(servers) : exactly((double) servers + n));
        return new BirthDeath(0, load, shifted);
    }

    double meanBusy() {
        return Arrays.stream(tails, 1, servers + 1).sum();
    }

    double meanWaiting() {
        return Arrays.stream(tails, servers + 1, tails.length).sum() + tails[last()] * load / (1 - load);
    }

    @Override
    public double atMost(double x) {
        double head = Arrays.stream(chances, 0, (int) Math.min(last(), x + 1)).sum();
        return x < last() ? head : head - tails[last()] * Math.expm1((Math.floor(x) - last() + 1) * Math.log(load));
    }

    @Override
    public double above(double x) {
        return x < last() ? tails[(int) x + 1] : tails[last()] * Math.pow(load, Math.floor(x) + 1 - last());
    }

    @Override
    public double exactly(double x) {
        if (x != Math.floor(x)) {
            return 0;
        }
        return x <= last() ? chances[(int) x] : chances[last()] * Math.pow(load, x - last());
    }

    @Override
    public double variance() {
        double mean = meanBusy() + meanWaiting();
        double tailGap = last() + load / (1 - load) - mean;
        double variance = tails[last()] * (tailGap * tailGap + load / ((1 - load) * (1 - load)));
        for (int n = 0; n < last(); n++) {
            variance += chances[n] * (n - mean) * (n - mean);
        }
        return variance;
    }

    @Override
    public boolean isCount() {
        return true;
    }

    private int last() {
        return chances.length - 1;
    }
}
