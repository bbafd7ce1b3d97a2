package org.queuelab.solve.productform;

import java.util.List;
import org.queuelab.model.Measure;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Site;
import org.queuelab.model.network.Stop;
import org.queuelab.model.network.Traffic;
import org.queuelab.solve.Accuracy;
import org.queuelab.solve.RunSettings;
import org.queuelab.solve.Solution;
import org.queuelab.solve.Solver;
import org.queuelab.solve.Tally;
import org.queuelab.solve.Verdict;

/** Jackson's theorem: each station of an open network behaves as if it stood alone with Poisson arrivals. */
public final class JacksonSolver implements Solver {
    @Override
    public String name() {
        return "jackson";
    }

    @Override
    public String title() {
        return "Jackson";
    }

    @Override
    public Accuracy accuracy() {
        return Accuracy.EXACT;
    }

    @Override
    public Verdict judge(Network network, List<Measure> measures) {
        return Conditions.againstJackson(network)
                .or(() -> new OpenLaws(network).objection(measures))
                .<Verdict>map(Verdict.Unfit::new)
                .orElseGet(() -> new Verdict.Fits(
                        "an open network with Poisson arrivals and exponential service has a product form", 0));
    }

    @Override
    public Solution solve(Network network, List<Measure> measures, RunSettings settings) {
        Traffic traffic = network.traffic();
        OpenLaws laws = new OpenLaws(network);
        Tally tally = new Tally(network.routing().stops().size(), 1);
        network.routing().stops().forEach(stop -> tally.add(Tally.Column.DEPARTURES, stop.index(), traffic.flow(stop)));
        for (Site site : network.stations()) {
            double offered = laws.offered(site);
            if (!traffic.settles(site) || offered == 0) {
                continue;
            }
            double busy = site.isQueue() ? laws.counts(site).meanBusy() : offered;
            double waiting = site.isQueue() ? laws.counts(site).meanWaiting() : 0;
            for (Stop stop : network.visitors(site)) {
                double share = traffic.flow(stop) * network.time(stop).mean() / offered;
                tally.add(Tally.Column.BUSY, stop.index(), share * busy);
                tally.add(Tally.Column.WAITING, stop.index(), share * waiting);
            }
        }
        return laws.solution(measures, tally);
    }
}
