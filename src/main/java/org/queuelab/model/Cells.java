package org.queuelab.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.queuelab.distribution.Key;

/** The quantities under one key of a distribution: a single one, a row, or several rows. */
public record Cells(List<List<Quantity>> rows) implements Entry {
    public Cells {
        rows = rows.stream().map(List::copyOf).toList();
    }

    public static Cells of(Quantity quantity) {
        return new Cells(List.of(List.of(quantity)));
    }

    /** Reads cells parted by commas and, in a matrix, rows parted by semicolons. */
    public static Cells parse(String text, Key.Shape shape) {
        return switch (shape) {
            case NUMBER -> of(new Quantity(text));
            case LIST -> new Cells(List.of(row(text)));
            case MATRIX ->
                new Cells(Arrays.stream(text.split(";", -1)).map(Cells::row).toList());
        };
    }

    private static List<Quantity> row(String text) {
        List<Quantity> cells = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c == ',' && depth == 0) {
                cells.add(new Quantity(text.substring(start, i)));
                start = i + 1;
            }
        }
        if (!text.substring(start).isBlank()) {
            cells.add(new Quantity(text.substring(start)));
        }
        return cells;
    }

    public Quantity first() {
        return rows.get(0).get(0);
    }

    public String text() {
        return rows.stream()
                .map(row -> row.stream().map(Quantity::text).collect(Collectors.joining(", ")))
                .collect(Collectors.joining("; "));
    }

    public Cells map(UnaryOperator<Quantity> change) {
        return new Cells(
                rows.stream().map(row -> row.stream().map(change).toList()).toList());
    }
}
