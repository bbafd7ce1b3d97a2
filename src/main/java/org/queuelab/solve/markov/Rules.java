package org.queuelab.solve.markov;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.hipparchus.util.MathArrays;
import org.queuelab.distribution.Distribution;
import org.queuelab.distribution.Phases;
import org.queuelab.model.network.Chain;
import org.queuelab.model.network.Network;
import org.queuelab.model.network.Site;
import org.queuelab.model.network.Stop;
import org.queuelab.solve.GaveUp;
import org.queuelab.solve.Tally;

/** What an event does to a state: the event itself, and then all that follows from it at the same instant. */
final class Rules {
    private static final int MOST_MOVES = 100_000;

    final Plan plan;
    final World world;
    final Branches branches = new Branches();
    final Ledger ledger;
    final Watch watch;
    final Servers servers;
    final Jockeys jockeys;

    /** Whether whoever leaves a station is forgotten. */
    final boolean isolated;

    /** Whether the sources run. */
    final boolean fed;

    private final List<Site> injectors;

    /** How much of the network is played. */
    enum Scope {
        WHOLE,
        /** Nobody arrives. */
        DRAINING,
        /** Nobody arrives, and nobody goes on from a station. */
        ONE_STATION
    }

    Rules(Plan plan, Ledger ledger, Watch watch, Scope scope) {
        this.plan = plan;
        this.world = new World(plan);
        this.ledger = ledger;
        this.watch = watch;
        this.servers = new Servers(plan, world, branches, watch);
        this.jockeys = new Jockeys(this);
        this.isolated = scope == Scope.ONE_STATION;
        this.fed = scope == Scope.WHOLE;
        this.injectors = Arrays.stream(plan.sites)
                .filter(site -> fed && site.supply().leastPopulation() > 0)
                .toList();
    }

    /** Time 0: the customers are placed in a random order. */
    void start() {
        Network network = plan.network;
        for (int source : plan.sources) {
            world.phases[source] = branches.among(plan.starts[source]);
        }
        for (Stop stop : network.routing().stops()) {
            world.pending.append(stop.index(), network.starting(stop));
        }
    }

    void stepSource(int stop, Phases.Step step) {
        world.phases[stop] = step.to() == Phases.AFRESH ? branches.among(plan.starts[stop]) : step.to();
        if (step.ends() && plan.site(stop).supply().batches().containsKey(plan.classOf[stop])) {
            world.batch = stop + 1;
        } else if (step.ends()) {
            emit(stop);
        }
    }

    void stepService(int site, int position, Phases.Step step) {
        Runs serving = world.serving[site];
        long token = serving.remove(position);
        if (step.ends()) {
            finish(token);
        } else if (Servers.isOrdered(plan.sites[site])) {
            serving.insert(position, Token.withPhase(token, step.to()));
        } else {
            serving.addSorted(Token.withPhase(token, step.to()));
        }
    }

    void giveUp(Runs line, int position) {
        long token = line.remove(position);
        new Trip(this, token, Trip.Holder.GATE).lose(Tally.Column.ABANDONED, Token.stop(token));
    }

    /** Whether the instant is not over. */
    boolean hasMore() {
        return !world.hasEnded()
                && (world.isMidway() || (!injectors.isEmpty() && injector().isPresent()));
    }

    /** Places one more customer. Doing so one at a time lets the outcomes that coincide be merged. */
    void more() {
        if (world.pending.size() > 0) {
            long token = world.pending.remove(Token.flag(world.pending.token(0)) ? 0 : branches.anyIn(world.pending));
            if (Token.flag(token)) {
                new Trip(this, Token.withFlag(token, false), Trip.Holder.SERVER).setOut();
            } else {
                new Trip(this, token, Trip.Holder.GATE).place(Token.stop(token));
            }
        } else if (world.batch != World.NO_BATCH) {
            continueBatch(world.batch - 1);
        } else {
            List<Stop> streams =
                    plan.network.routing().at(injector().orElseThrow().index());
            double[] rates =
                    streams.stream().mapToDouble(plan.network.traffic()::flow).toArray();
            emit(streams.get(branches.among(MathArrays.normalizeArray(rates, 1)))
                    .index());
        }
    }

    /** Moves whoever can now move, until nobody can. */
    void settle() {
        for (int moves = 0; moves < MOST_MOVES; moves++) {
            for (int station : plan.stations) {
                servers.fill(station, false);
            }
            if (branches.isNegligible()) {
                return;
            }
            if (!(release() || openGate() || jockeys.moveAtOnce())) {
                for (int i = 0; i < plan.stations.length && !hasMore(); i++) {
                    servers.fill(plan.stations[i], true);
                }
                return;
            }
        }
        throw new GaveUp("customers would move for ever without any time passing");
    }

    /** Where a closed customer goes when it is lost at a stop. */
    Optional<Stop> home(int stop) {
        return plan.network.closedChains().stream()
                .filter(chain -> !isolated && chain.classes().contains(plan.classOf[stop]))
                .map(Chain::reference)
                .findFirst();
    }

    /** Any of the options that share the least value. */
    int least(int[] options, IntUnaryOperator value) {
        int[] best = new int[options.length];
        int count = 0;
        int lowest = Integer.MAX_VALUE;
        for (int option : options) {
            int own = value.applyAsInt(option);
            count = own < lowest ? 0 : count;
            lowest = Math.min(lowest, own);
            if (own == lowest) {
                best[count++] = option;
            }
        }
        return best[branches.anyOf(count)];
    }

    private void emit(int stop) {
        ledger.count(Tally.Column.DEPARTURES, stop, 1);
        new Trip(this, stop, Trip.Holder.SOURCE).setOut();
    }

    private void finish(long token) {
        int stop = Token.stop(token);
        ledger.count(Tally.Column.DEPARTURES, stop, 1 + Token.riders(token));
        if (plan.site(stop).service().maxBatch() > 1) {
            servers.fill(plan.siteOf[stop], true);
        }
        if (Token.riders(token) == 0) {
            new Trip(this, token, Trip.Holder.SERVER).setOut();
        } else {
            world.pending.append(Token.withFlag(stop, true), Token.riders(token));
            world.pending.insert(Token.target(token), Token.withFlag(Token.of(stop, Token.isTagged(token)), true));
        }
    }

    private void continueBatch(int stop) {
        Distribution size =
                Objects.requireNonNull(plan.site(stop).supply().batches().get(plan.classOf[stop]));
        if (branches.happens(size.above(world.batchSent) / size.above(world.batchSent - 1))) {
            world.batchSent++;
            emit(stop);
        } else {
            world.batch = World.NO_BATCH;
            world.batchSent = 0;
        }
    }

    private Optional<Site> injector() {
        int population = world.population();
        return injectors.stream()
                .filter(source -> population < source.supply().leastPopulation())
                .findFirst();
    }

    /** First blocked, first moved. */
    private boolean release() {
        for (int run = 0; run < world.held.runs(); run++) {
            long token = world.held.token(run);
            int to = Token.target(token);
            boolean barred = Trip.fullZone(plan, world, plan.siteOf[Token.stop(token)], to) >= 0
                    || Trip.blocks(world, plan.site(to), 0);
            if (!barred) {
                world.held.remove(world.held.start(run));
                new Trip(this, token, Trip.Holder.SERVER).goTo(to, Token.flag(token));
                return true;
            }
        }
        return false;
    }

    private boolean openGate() {
        for (int zone = 0; zone < plan.zones.length; zone++) {
            boolean endless = plan.saturated[plan.gate(zone)];
            if (!endless && world.gate[zone].size() == 0) {
                continue;
            }
            long first = endless
                    ? plan.network.losses().entries(plan.zones[zone]).get(0).index()
                    : world.gate[zone].token(0);
            if (Trip.fullZone(plan, world, -1, Token.stop(first)) < 0) {
                if (endless) {
                    ledger.count(ledger.letIn, zone);
                } else {
                    world.gate[zone].remove(0);
                }
                new Trip(this, first, Trip.Holder.GATE).goTo(Token.stop(first), false);
                return true;
            }
        }
        return false;
    }
}
