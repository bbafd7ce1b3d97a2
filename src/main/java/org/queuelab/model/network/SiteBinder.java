package org.queuelab.model.network;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.queuelab.distribution.Arguments;
import org.queuelab.distribution.Distribution;
import org.queuelab.distribution.Numbers;
import org.queuelab.model.ByClass;
import org.queuelab.model.Cells;
import org.queuelab.model.Chances;
import org.queuelab.model.CustomerClass;
import org.queuelab.model.Discipline;
import org.queuelab.model.Entry;
import org.queuelab.model.Jockeying;
import org.queuelab.model.Model;
import org.queuelab.model.Node;
import org.queuelab.model.NodeType;
import org.queuelab.model.Place;
import org.queuelab.model.PollingPolicy;
import org.queuelab.model.Quantity;
import org.queuelab.model.RoutingRule;
import org.queuelab.model.Setting;
import org.queuelab.model.Settings;
import org.queuelab.model.TimeSpec;
import org.queuelab.model.TurnEnd;
import org.queuelab.model.WhenFull;

/** Puts the numbers into one node, and checks that its settings go together. */
final class SiteBinder {
    static final int MOST = 1_000_000;
    private static final int MOST_IN_BATCH = 10_000;
    private static final int MOST_TASKS = 1000;

    private final Model model;
    private final Evaluator evaluator;
    private final Node node;
    private final Settings settings;
    private final Place place;

    SiteBinder(Model model, Evaluator evaluator, Node node) {
        this.model = model;
        this.evaluator = evaluator;
        this.node = node;
        this.settings = node.settings();
        this.place = Place.node(node.name());
    }

    Site bind(int index) {
        Setting.of(node.type()).stream()
                .filter(setting -> settings.has(setting) && !settings.matters(setting))
                .forEach(setting -> evaluator.warn(
                        at(setting),
                        "needless",
                        setting.key(null) + " has no effect with its other settings. Remove it."));
        int capacity = whole(Setting.CAPACITY, 1, MOST, Site.UNLIMITED);
        Service service = service(capacity);
        Map<Integer, Integer> initial = byClass(
                Setting.INITIAL,
                (at, entry) -> Optional.of(evaluator.whole(at, ((Cells) entry).first(), 0, MOST))
                        .filter(count -> count > 0));
        return new Site(
                index,
                node.name(),
                node.type(),
                times(),
                service,
                room(capacity, service),
                supply(),
                dispatch(),
                initial,
                index);
    }

    private Service service(int capacity) {
        List<Double> each =
                numbers(at(Setting.SPEEDS), settings.get(Setting.SPEEDS).shared(), 1e-9, 1e9);
        int installed = whole(Setting.SERVERS, 1, MOST, Math.max(1, each.size()));
        if (!each.isEmpty() && each.size() != installed) {
            evaluator.fieldError(
                    at(Setting.SPEEDS),
                    "has " + each.size() + " entries, and servers is " + installed + ". Give one for each server.");
        }
        if (capacity < installed) {
            evaluator.warn(
                    at(Setting.CAPACITY),
                    "idle servers",
                    "its capacity of " + capacity + " counts those in service, so some of its " + installed
                            + " servers never work.");
        }
        int servers = Math.min(installed, capacity);
        each = each.stream().sorted(Comparator.reverseOrder()).limit(servers).toList();
        boolean alike = each.stream().distinct().count() <= 1;
        double common = alike && !each.isEmpty() ? each.get(0) : 1;
        List<Double> speeds = numbers(
                at(Setting.SPEED_BY_NUMBER),
                settings.get(Setting.SPEED_BY_NUMBER).shared(),
                1e-9,
                1e9);
        int minBatch = whole(Setting.MIN_BATCH, 1, MOST_IN_BATCH, 1);
        int maxBatch = whole(Setting.MAX_BATCH, minBatch, MOST_IN_BATCH, minBatch);
        if (!alike && settings.discipline().interrupts()) {
            evaluator.fieldError(
                    at(Setting.SPEEDS), "needs a discipline that finishes each service it begins. Change one of them.");
        }
        if (maxBatch > 1 && settings.discipline() != Discipline.FCFS) {
            evaluator.fieldError(at(Setting.MAX_BATCH), "needs first come first served. Change one of them.");
        }
        if (minBatch > capacity) {
            evaluator.fieldError(
                    at(Setting.MIN_BATCH), "is above the capacity, so service would never begin. Lower it.");
        }
        return new Service(
                servers,
                installed,
                settings.discipline(),
                shortest(speeds.stream().limit(capacity).toList()).stream()
                        .map(speed -> speed * common)
                        .toList(),
                alike ? List.of() : each,
                slicing(),
                minBatch,
                maxBatch,
                alike ? 1 : slowFrom(capacity, each.size()),
                schedule(installed),
                ranking());
    }

    private Service.Ranking ranking() {
        Discipline order = settings.matters(Setting.AMONG_EQUALS)
                ? (Discipline) settings.keyword(Setting.AMONG_EQUALS)
                : Discipline.FCFS;
        if (order != Discipline.FCFS
                && order.interrupts() != settings.discipline().interrupts()) {
            evaluator.fieldError(
                    at(Setting.AMONG_EQUALS),
                    "is " + order.key() + ", which needs the discipline "
                            + (order.interrupts() ? Discipline.PRIORITY_PREEMPTIVE : Discipline.PRIORITY).key()
                            + ". Change one of them.");
        }
        return new Service.Ranking(
                order,
                byClass(
                        Setting.WEIGHT,
                        (at, entry) -> Optional.of(evaluator.within(at, ((Cells) entry).first(), 1e-9, 1e9))));
    }

    private int slowFrom(int capacity, int servers) {
        int from = whole(Setting.SLOW_FROM, 1, MOST_IN_BATCH, 1);
        if (from > 1
                && (settings.has(Setting.MAX_BATCH)
                        || settings.has(Setting.MIN_BATCH)
                        || (settings.keyword(Setting.WHEN_FULL) != WhenFull.DROP && from > capacity - servers + 1))) {
            evaluator.fieldError(
                    at(Setting.SLOW_FROM),
                    "needs service one at a time, and room for so many to wait. Change one of them.");
        }
        return from;
    }

    private Schedule schedule(int servers) {
        if (settings.discipline().basis() != Discipline.Basis.SCHEDULE) {
            return Schedule.NONE;
        }
        String discipline = settings.discipline().key();
        if (servers > 1 || settings.has(Setting.SPEED_BY_NUMBER)) {
            evaluator.fieldError(
                    at(servers > 1 ? Setting.SERVERS : Setting.SPEED_BY_NUMBER),
                    "does not go with " + discipline + ", which has one server of one speed. Change one of them.");
        }
        Stream.of(Setting.SLOT, Setting.RESEND)
                .filter(needed -> settings.matters(needed) && !settings.has(needed))
                .forEach(needed ->
                        evaluator.error(at(needed), discipline + " needs a " + needed.key(null) + ". Give it one."));
        Quantity resend = settings.matters(Setting.RESEND) ? settings.quantity(Setting.RESEND) : null;
        return new Schedule(
                (PollingPolicy) settings.keyword(Setting.POLICY),
                byClass(
                        Setting.LIMIT,
                        (at, entry) -> Optional.of(evaluator.whole(at, ((Cells) entry).first(), 1, MOST))),
                byClass(Setting.SWITCH_TIME, this::switchTime),
                number(Setting.SLOT, 1e-50),
                resend == null ? 0 : evaluator.within(at(Setting.RESEND), resend, 1e-9, 1 - 1e-9));
    }

    private Optional<Distribution> switchTime(Place at, Entry entry) {
        Optional<Distribution> time =
                evaluator.distribution(at, (TimeSpec) entry).filter(move -> move.mean() > 0);
        if (time.filter(move -> Double.isInfinite(move.mean())).isPresent()) {
            evaluator.fieldError(at.at("rate"), "is 0, so a move never ends. Use a rate above 0.");
        }
        return time;
    }

    private Service.Slicing slicing() {
        if (settings.discipline() == Discipline.ROUND_ROBIN && !settings.has(Setting.QUANTUM)) {
            evaluator.error(at(Setting.QUANTUM), "round robin needs a quantum. Give it one, or use processor sharing.");
        }
        return new Service.Slicing(
                number(Setting.QUANTUM, 1e-50),
                number(Setting.SWAP_TIME, 0),
                whole(Setting.LEVELS, 1, MOST, Site.UNLIMITED),
                settings.matters(Setting.TURN_END) && settings.keyword(Setting.TURN_END) == TurnEnd.ARRIVAL_FIRST);
    }

    private Room room(int capacity, Service service) {
        WhenFull whenFull = (WhenFull) settings.keyword(Setting.WHEN_FULL);
        // Waiting in front of a line that is served in order is no different from waiting in it.
        boolean seamless =
                whenFull == WhenFull.WAIT && service.discipline() == Discipline.FCFS && service.maxBatch() == 1;
        boolean endless = seamless || capacity == Site.UNLIMITED;
        return new Room(
                endless ? Site.UNLIMITED : capacity,
                endless ? WhenFull.DROP : whenFull,
                byClass(
                        Setting.JOIN_BY_NUMBER,
                        (at, entry) -> Optional.of(shortest(numbers(at, entry, 0, 1)))
                                .filter(chances -> !chances.equals(List.of(1.0)))),
                byClass(
                        Setting.PATIENCE,
                        (at, entry) -> evaluator
                                .distribution(at, (TimeSpec) entry)
                                .filter(patience -> Double.isFinite(patience.mean()))));
    }

    private Supply supply() {
        return new Supply(
                byClass(
                        Setting.BATCH,
                        (at, entry) -> evaluator
                                .distribution(at, (TimeSpec) entry)
                                .filter(batch -> !batch.isConstant() || batch.mean() > 1)),
                shortest(numbers(
                        at(Setting.RATE_BY_NUMBER),
                        settings.get(Setting.RATE_BY_NUMBER).shared(),
                        0,
                        1e9)),
                whole(Setting.LEAST_POPULATION, 0, MOST, 0));
    }

    private Dispatch dispatch() {
        Jockeying jockeying = (Jockeying) settings.keyword(Setting.JOCKEYING);
        if (jockeying == Jockeying.GRADUAL && !settings.has(Setting.JOCKEY_RATE)) {
            evaluator.error(at(Setting.JOCKEY_RATE), "gradual jockeying needs a jockeyRate. Give it one.");
        }
        double rate = number(Setting.JOCKEY_RATE, 0);
        Map<Integer, RoutingRule> own = byClass(Setting.ROUTING, (at, entry) -> Optional.of((RoutingRule) entry));
        boolean alike = own.size() == model.effectiveClasses().size()
                && Set.copyOf(own.values()).size() == 1;
        RoutingRule rule = alike ? own.values().iterator().next() : settings.routing(null);
        own.values().removeIf(rule::equals);
        if (settings.has(Setting.BECOMES) && (settings.has(Setting.ROUTING) || jockeying != Jockeying.NONE)) {
            evaluator.fieldError(
                    at(Setting.BECOMES), "needs routing by probability. Put another router after this one.");
        }
        return new Dispatch(
                rule,
                own,
                whole(Setting.OPEN_LINKS, 1, MOST, Site.UNLIMITED),
                jockeying == Jockeying.GRADUAL && rate == 0 ? Jockeying.NONE : jockeying,
                rate,
                byClass(Setting.BECOMES, (at, entry) -> Optional.of(chances(at, (Chances) entry))),
                byClass(
                        node.type() == NodeType.FORK ? Setting.TASKS : Setting.QUORUM,
                        (at, entry) -> Optional.of(evaluator.whole(at, ((Cells) entry).first(), 1, MOST_TASKS))));
    }

    private Map<Integer, Double> chances(Place at, Chances written) {
        Map<Integer, Double> chances = new TreeMap<>();
        written.byClass()
                .forEach((name, chance) ->
                        chances.put(model.classNames().indexOf(name), evaluator.within(at.at(name), chance, 0, 1)));
        double sum = chances.values().stream().mapToDouble(Double::doubleValue).sum();
        if (sum > 1 + Arguments.SUM_TOLERANCE) {
            evaluator.fieldError(
                    at, "has chances that sum to " + Numbers.plain(sum) + ". Lower them to a sum of 1 or less.");
        }
        return chances;
    }

    Map<Integer, Distribution> times() {
        Optional<Distribution> shared = time(null);
        Map<Integer, Distribution> times = new TreeMap<>();
        List<CustomerClass> classes = model.effectiveClasses();
        for (int c = 0; c < classes.size(); c++) {
            CustomerClass customers = classes.get(c);
            boolean own = node.times().own().containsKey(customers.name());
            if (node.type() != NodeType.SOURCE || !customers.isClosed()) {
                int index = c;
                (own ? time(customers.name()) : shared).ifPresent(time -> times.put(index, time));
            } else if (own) {
                evaluator.error(
                        place.at(node.type().timesKey(customers.name())),
                        customers.name()
                                + " has a fixed population, so it cannot arrive. Remove its arrivals or its population.");
            }
        }
        return times;
    }

    private Optional<Distribution> time(@Nullable String className) {
        TimeSpec spec = node.times().written(className);
        if (spec == null) {
            return Optional.empty();
        }
        Place at = place.at(node.type().timesKey(className));
        Optional<Distribution> time = evaluator.distribution(at, spec);
        Place first = at.at(spec.family().keys().get(0).name());
        double mean = time.map(Distribution::mean).orElse(1.0);
        if (node.type() == NodeType.SOURCE && mean == 0) {
            evaluator.fieldError(first, "leaves no time between arrivals. Use a time above 0.");
        } else if (Double.isInfinite(mean) && node.type() != NodeType.SOURCE) {
            evaluator.fieldError(first, "is 0, so a service never ends. Use a rate above 0.");
        } else if (Double.isInfinite(mean) && !settings.has(Setting.LEAST_POPULATION)) {
            evaluator.warn(first, "unused", "its rate is 0, so nobody arrives from it.");
        }
        return time;
    }

    /** A setting's value for each class that has one. */
    private <T> Map<Integer, T> byClass(Setting setting, BiFunction<Place, Entry, Optional<T>> read) {
        Map<Integer, T> values = new TreeMap<>();
        ByClass<Entry> entries = settings.get(setting);
        Optional<T> shared = Optional.ofNullable(entries.shared()).flatMap(entry -> read.apply(at(setting), entry));
        List<String> names = settings.has(setting) && settings.matters(setting) ? model.classNames() : List.of();
        for (int c = 0; c < names.size(); c++) {
            int index = c;
            Entry own = entries.written(names.get(c));
            (own == null ? shared : read.apply(place.at(setting.key(names.get(c))), own))
                    .ifPresent(value -> values.put(index, value));
        }
        return values;
    }

    private int whole(Setting setting, int least, int most, int otherwise) {
        Quantity quantity = settings.matters(setting) ? settings.quantity(setting) : null;
        return quantity == null ? otherwise : evaluator.whole(at(setting), quantity, least, most);
    }

    /** 0 if it is not given. */
    private double number(Setting setting, double least) {
        Quantity quantity = settings.matters(setting) ? settings.quantity(setting) : null;
        return quantity == null ? 0 : evaluator.within(at(setting), quantity, least, 1e50);
    }

    private List<Double> numbers(Place at, @Nullable Entry entry, double least, double most) {
        return entry instanceof Cells cells
                ? cells.rows().get(0).stream()
                        .map(cell -> evaluator.within(at, cell, least, most))
                        .toList()
                : List.of();
    }

    /** A list of factors whose last holds from there on, without repeats at its end; 1 if it is empty. */
    private static List<Double> shortest(List<Double> factors) {
        int size = factors.size();
        while (size > 1 && factors.get(size - 1).equals(factors.get(size - 2))) {
            size--;
        }
        return size == 0 ? List.of(1.0) : List.copyOf(factors.subList(0, size));
    }

    private Place at(Setting setting) {
        return place.at(setting.key(null));
    }
}
