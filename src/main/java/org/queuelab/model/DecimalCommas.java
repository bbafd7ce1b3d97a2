package org.queuelab.model;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.queuelab.distribution.Key;

/** Reads typed numbers that may have decimal commas. What could be read in two ways is left for the checks to refuse. */
public final class DecimalCommas {
    /** 1,000 is a thousand in one country and one in the next. */
    private static final Pattern THOUSANDS = Pattern.compile("(?<![0-9.,])[1-9][0-9]{0,2},[0-9]{3}(?![0-9])");

    private static final Pattern DECIMAL = Pattern.compile("(?<![\\p{L}0-9_.,])([0-9]+),([0-9]+)(?![0-9.]|,[0-9])");
    /** In these a comma parts the arguments. */
    private static final Pattern CALL = Pattern.compile("\\b(min|max|pow)\\s*\\(");

    private DecimalCommas() {}

    public static Quantity quantity(String text) {
        return new Quantity(
                THOUSANDS.matcher(text).find() || CALL.matcher(text).find()
                        ? text
                        : DECIMAL.matcher(text).replaceAll("$1.$2"));
    }

    /** Commas within numbers are decimal if something else parts the numbers: semicolons, tabs, or a space after a comma. */
    public static Cells cells(String text, Key.Shape shape) {
        if (shape == Key.Shape.NUMBER) {
            return Cells.of(quantity(text));
        }
        String parting = shape == Key.Shape.LIST ? "[;\\t]|,\\s" : "\\t|,\\s";
        if (!Pattern.compile(parting).matcher(text.strip()).find()
                || CALL.matcher(text).find()) {
            return Cells.parse(text, shape);
        }
        return new Cells(Arrays.stream(shape == Key.Shape.LIST ? new String[] {text} : text.split(";", -1))
                .map(row -> Arrays.stream(row.strip().split(parting))
                        .flatMap(DecimalCommas::piece)
                        .toList())
                .toList());
    }

    /** Several commas in one piece can only part numbers. */
    private static Stream<Quantity> piece(String text) {
        return text.strip().matches("(?s).*,(.*,.*)?")
                ? Cells.parse(text, Key.Shape.LIST).rows().get(0).stream()
                : Stream.of(quantity(text));
    }
}
