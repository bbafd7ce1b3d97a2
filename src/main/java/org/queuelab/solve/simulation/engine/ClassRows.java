package org.queuelab.solve.simulation.engine;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.queuelab.model.network.Site;
import org.queuelab.model.network.Stop;

/** A row for each class at a station. */
final class ClassRows implements Line {
    private final List<Stop> stops;
    private final Row[] rows;
    private final int[] byClass;
    private int size;

    ClassRows(Engine engine, Site site) {
        stops = engine.network.routing().at(site.index());
        rows = stops.stream().map(stop -> new Row(false)).toArray(Row[]::new);
        byClass = new int[engine.network.model().effectiveClasses().size()];
        IntStream.range(0, rows.length).forEach(i -> byClass[stops.get(i).customerClass()] = i);
    }

    List<Stop> stops() {
        return stops;
    }

    Row row(int index) {
        return rows[index];
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public void add(Customer customer) {
        rows[byClass[customer.post.stop.customerClass()]].add(customer);
        size++;
    }

    @Override
    public void remove(Customer customer) {
        rows[byClass[customer.post.stop.customerClass()]].remove(customer);
        size--;
    }

    /** The earliest of all. */
    @Override
    public Customer first(double now) {
        return Arrays.stream(rows)
                .filter(row -> row.size() > 0)
                .map(row -> row.first(now))
                .min(Comparator.comparingLong(customer -> customer.ticket))
                .orElseThrow();
    }

    @Override
    public Customer last() {
        return Arrays.stream(rows)
                .filter(row -> row.size() > 0)
                .map(Row::last)
                .max(Comparator.comparingLong(customer -> customer.ticket))
                .orElseThrow();
    }
}
