package org.queuelab.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.queuelab.model.BadInput;
import org.queuelab.model.Words;

/** Reads a column of times from delimited text. A row that holds something else is reported, never skipped. */
final class DataColumn {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d+)?");
    private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
    private static final Pattern SUMMARY = Pattern.compile("(?i)((grand |sub)?totals?|sum|mean|average):?");
    private static final int LOOKED_AT = 50;

    private final String column;
    private final DoubleStream.Builder values = DoubleStream.builder();
    private List<String> heading = List.of();
    private int index;
    private int count;
    private int width;

    /** The first cell with a decimal point, with a decimal comma, and with a comma that might mark thousands. */
    private String pointed = "";

    private String commaed = "";
    private String doubtful = "";

    private DataColumn(String column) {
        this.column = column.strip();
        this.index = this.column.isEmpty() ? 0 : -1;
    }

    /** Throws {@link BadInput}. The column may be empty if there is only one. */
    static double[] read(String text, String column) {
        DataColumn reader = new DataColumn(column);
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter(text))
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser rows = CSVParser.parse(text, format)) {
            for (CSVRecord row : rows) {
                reader.take(
                        row.stream()
                                .map(cell -> cell.replace('\u00a0', ' ').strip())
                                .toList(),
                        row.getRecordNumber());
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInput("It cannot be read as CSV: a quotation mark is out of place. Save it again as CSV.");
        }
        return reader.finish();
    }

    /** Commas part columns only if the first row has one too; else they are decimal commas. */
    private static char delimiter(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .limit(LOOKED_AT)
                .toList();
        for (char mark : "\t;|".toCharArray()) {
            if (2 * lines.stream().filter(line -> line.indexOf(mark) >= 0).count() > lines.size()) {
                return mark;
            }
        }
        boolean bare = lines.stream()
                .skip(1)
                .allMatch(line -> NUMBER.matcher(line.strip()).matches());
        return bare && !lines.isEmpty() && !lines.get(0).contains(",") ? ';' : ',';
    }

    private void take(List<String> cells, long row) {
        if (cells.stream().allMatch(String::isEmpty) || isRemark(cells)) {
            return;
        }
        if (index < 0) {
            find(cells);
        } else if (column.isEmpty() && cells.stream().skip(1).anyMatch(cell -> !cell.isEmpty())) {
            throw new BadInput("Row " + row
                    + " has several columns. Give the file a row of headings, and name one as the column.");
        } else if (count == 0 && heading.isEmpty() && isWord(cells.get(0))) {
            heading = cells;
        } else if (width > 0 && cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
            throw new BadInput(
                    "Row " + row
                            + " has more cells than there are headings. If it has decimal commas, part the columns by semicolons.");
        } else {
            if (cells.stream().anyMatch(cell -> SUMMARY.matcher(cell).matches())) {
                throw new BadInput("Row " + row + " sums up the others, so it is no time. Remove it.");
            }
            values.add(number(index < cells.size() ? cells.get(index) : "", row));
            count++;
        }
    }

    /** A spreadsheet's error, such as #N/A, is no remark. */
    private boolean isRemark(List<String> cells) {
        String first = cells.get(0);
        return (first.startsWith("# ") && cells.stream().noneMatch(column::equalsIgnoreCase))
                || (count == 0 && first.startsWith("sep="));
    }

    private static boolean isWord(String cell) {
        return cell.matches("[\\p{L}#].*") && !cell.matches("(?i)nan|n/?a|null|inf(inity)?|#.*[!?]|#n/a");
    }

    /** Rows above the one with the heading are titles. */
    private void find(List<String> cells) {
        int[] matches = IntStream.range(0, cells.size())
                .filter(at -> cells.get(at).equalsIgnoreCase(column))
                .toArray();
        if (matches.length > 1) {
            throw new BadInput("Two columns are headed " + Words.quoted(column) + ". Rename one.");
        }
        if (matches.length == 1) {
            index = matches[0];
            width = cells.size();
        }
        heading = matches.length == 1 || cells.size() > heading.size() ? cells : heading;
    }

    private double number(String cell, long row) {
        String place = "Row " + row + (cell.isEmpty() ? " is empty there" : " holds " + Words.quoted(cell));
        if (!NUMBER.matcher(cell).matches()) {
            throw new BadInput(place + ". Give every row a plain number"
                    + (column.isEmpty() && count == 0 ? ", or name the column if there is a title above it." : "."));
        }
        pointed = pointed.isEmpty() && cell.contains(".") ? place : pointed;
        if (cell.contains(",") && THOUSANDS.matcher(cell).matches()) {
            doubtful = doubtful.isEmpty() ? place : doubtful;
        } else if (cell.contains(",")) {
            commaed = commaed.isEmpty() ? place : commaed;
        }
        double value = Double.parseDouble(cell.replace(',', '.'));
        if (value < 0 || value > 1e50 || (value > 0 && value < 1e-50)) {
            throw new BadInput(place + ". Use 0, or a time from 1e-50 to 1e50.");
        }
        return Math.abs(value);
    }

    private double[] finish() {
        if (index < 0 && !heading.isEmpty()) {
            throw new BadInput(
                    "No column is headed " + Words.quoted(column) + ". Name one of " + Words.some(heading) + ".");
        }
        if (count == 0) {
            throw new BadInput("It holds no times. Give one in each row.");
        }
        if (!doubtful.isEmpty() && commaed.isEmpty()) {
            throw new BadInput(
                    doubtful
                            + ", where the comma may mark decimals or thousands. Write decimals with a point, and thousands without a mark.");
        }
        if (!pointed.isEmpty() && !commaed.isEmpty()) {
            throw new BadInput(
                    pointed + ", but other rows have decimal commas. Use one mark throughout, and none for thousands.");
        }
        return values.build().toArray();
    }
}
