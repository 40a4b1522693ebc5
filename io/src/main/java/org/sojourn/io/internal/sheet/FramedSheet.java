package org.sojourn.io.internal.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Words;

/** The table within a grid of cells, without the titles above it and the notes below. */
final class FramedSheet implements Sheet {
    private static final Pattern NOTE =
            Pattern.compile("(?is)(?:sources?|notes?|footnotes?|quelle|fuente)\\b.*|[*#©].*|\\(\\w\\) .*|---+");
    private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d., ]*\\d([eE][-+]?\\d+)?");

    private static final Pattern LABELLED = Pattern.compile("(?is)(?:sources?|notes?|footnotes?|quelle|fuente) ?:.*");

    /** How a number or an age begins. */
    private static final Pattern FIGURE = Pattern.compile(
            "(?i)(?:[-+.,<>=≥'\"]{1,2}|y_?(?:ge|lt)?|under|less than|from|age[ds]?)? ?\\d|(?:under|less than) one|y_open");

    private static final Pattern SENTENCE = Pattern.compile(
            "(?s)\\S+( \\S+){4} .*|\\d+\\. .*|\\d\\)? (?!(?i:years?|yrs?|and|or|to|plus)\\b)\\p{L}+ .*");
    private static final Pattern OTHER_DELIMITER = Pattern.compile("[;,]\\p{L}");
    private static final int MOST_NOTES = 1000;

    private final InputFile file;
    private final Grid grid;
    private final Line header;
    private final Reading reading;

    /** In text, a cell of several lines is more likely the work of a stray quotation mark than a note. */
    private final boolean allowsLongNotes;

    /** No row of the sample has more than one figure. */
    private final boolean hasLoneFigures;

    private FramedSheet(InputFile file, Grid grid, Line header, List<Line> sample, Reading reading) {
        this.file = file;
        this.grid = grid;
        this.header = header;
        this.reading = reading;
        allowsLongNotes = file.storesNumbers();
        hasLoneFigures = sample.stream()
                .filter(row -> row.number() > header.number() && fillsColumns(row))
                .noneMatch(row ->
                        row.filled().stream().filter(FramedSheet::isFigure).count() > 1);
    }

    /** Only one sheet may hold a table, or the user must say which is meant. */
    static Sheet inWorkbook(InputFile file, List<Grid> sheets, Predicate<String> isColumnName, Reading reading) {
        List<Grid> tables = sheets.stream()
                .filter(grid -> grid.sample().stream()
                        .anyMatch(line -> line.filled().size() > 1
                                && line.filled().stream().anyMatch(isColumnName)))
                .toList();
        if (tables.size() > 1) {
            throw new BadInputException(file.name() + " has tables on "
                    + Words.some(tables.stream()
                            .map(grid -> grid.description().replace(" of a workbook", ""))
                            .toList()) + "; say which with --sheet ('sheet:' beside the path in a scenario)");
        }
        return find(file, tables.isEmpty() ? sheets : tables, isColumnName, reading);
    }

    /** The header is the line with the most known names; one that has a row of its own length below it comes first. */
    static Sheet find(InputFile file, List<Grid> readings, Predicate<String> isColumnName, Reading reading) {
        FramedSheet best = null;
        long bestScore = 0;
        Map<String, Boolean> names = new HashMap<>();
        for (Grid grid : readings) {
            List<Line> lines =
                    grid.sample().stream().filter(line -> line.length() > 0).toList();
            for (int k = 0; k < lines.size(); k++) {
                Line line = lines.get(k);
                long known = line.length() < 2
                        ? 0
                        : line.filled().stream()
                                .filter(cell -> names.computeIfAbsent(cell, isColumnName::test))
                                .count();
                boolean fits = known > 0
                        && k + 1 < lines.size()
                        && lines.get(k + 1).length() == line.length()
                        && lines.get(k + 1).cells().stream().anyMatch(NUMBER.asMatchPredicate());
                // Unknown names with commas between them show known words when cut at their spaces.
                boolean miscut =
                        !fits && grid.isCutAtSpaces() && line.cells().stream().anyMatch(OTHER_DELIMITER.asPredicate());
                long score = miscut ? 0 : score(line, known, fits);
                if (score > bestScore) {
                    best = new FramedSheet(file, grid, line, lines, reading);
                    bestScore = score;
                }
            }
        }
        if (best == null) {
            throw new BadInputException(file.name()
                    + (readings.get(0).sample().isEmpty() ? " is empty" : " has no header that Sojourn knows")
                    + "; give it a line that names the columns, such as age,from,to,rate or age,deaths,population,"
                    + " or say which is which with --columns");
        }
        reading.understood(
                file, "layout: " + best.grid.description() + "; the header is on line " + best.header.number());
        if (best.header.length() > Limits.COLUMNS) {
            throw new BadInputException(file.name() + " has more than " + Words.count(Limits.COLUMNS, "column")
                    + ", which is the limit; give it as a long table");
        }
        best.warnOfRowsAbove();
        return best;
    }

    private static long score(Line line, long known, boolean fits) {
        if (known == 0 || line.length() < 2 || line.cells().stream().anyMatch(cell -> cell.contains("\t"))) {
            return 0;
        }
        // A title, split at its spaces, may hold several known words among many others.
        boolean sentence = !fits && 2 * known < line.length();
        return sentence ? 1 : 2 * known + (fits ? 3 : 0);
    }

    private void warnOfRowsAbove() {
        grid.sample().stream()
                .filter(line -> line.number() < header.number() && line.length() > 0)
                .findFirst()
                .ifPresent(title -> reading.warn(file.place(title.number()) + ": set aside the title above the header, "
                        + Words.quoted(String.join(" ", title.filled()))));
    }

    @Override
    public String title() {
        return grid.sample().stream()
                .filter(line -> line.number() < header.number() || isSecondHeading(line))
                .flatMap(line -> line.filled().stream())
                .collect(Collectors.joining(" "));
    }

    @Override
    public InputFile file() {
        return file;
    }

    @Override
    public List<String> columns() {
        return header.cells().subList(0, header.length());
    }

    @Override
    public boolean impliesDecimalPoint() {
        return grid.impliesDecimalPoint();
    }

    @Override
    public void read(Consumer<Line> consumer) {
        // Lines that look like notes are notes only if no row follows them.
        List<Line> doubtful = new ArrayList<>();
        int width = header.length();
        grid.read(header.number() + 1, line -> {
            if (line.length() == 0) {
                return;
            }
            if (isSecondHeading(line)) {
                reading.warn(file.place(line.number()) + ": set aside a second line of headings, "
                        + Words.quoted(String.join(" ", line.filled())));
                return;
            }
            if (doubtful.size() > MOST_NOTES) {
                throw new BadInputException(file.place(doubtful.get(0).number()) + ": more than " + MOST_NOTES
                        + " lines from here on are not rows of the table; take them out");
            }
            if (isLabelled(line) || (!fillsColumns(line) && isNote(line))) {
                doubtful.add(line);
                return;
            }
            doubtful.forEach(this::amongRows);
            doubtful.clear();
            if (line.cells().size() < width || line.length() > width) {
                misfit(line);
            } else if (line.cells().equals(header.cells())) {
                reading.warn(file.place(line.number()) + ": set aside a repeat of the header");
            } else {
                consumer.accept(line);
            }
        });
        if (!doubtful.isEmpty()) {
            reading.warn(file.place(doubtful.get(0).number()) + ": set aside " + Words.count(doubtful.size(), "line")
                    + " of notes below the table, from "
                    + Words.quoted(String.join(" ", doubtful.get(0).filled()).replaceAll("\\s+", " ")));
        }
    }

    /** Units under the names, say. A row has a figure, or a mark that one is missing. */
    private boolean isSecondHeading(Line line) {
        return line.number() == header.number() + 1
                && line.length() > 0
                && line.filled().stream()
                        .noneMatch(
                                cell -> isFigure(cell) || Numerals.isMissing(cell) || cell.matches("(?i)total|births?"))
                && !mayHaveLostItsFigure(line);
    }

    /** Where rows have no age and so one figure only, a row whose figure is faulty or empty is all words. */
    private boolean mayHaveLostItsFigure(Line line) {
        return hasLoneFigures && line.filled().size() > 1 && line.length() <= header.length();
    }

    /** "Source: ...", split at its spaces or commas, may have just as many cells as a row. */
    private static boolean isLabelled(Line line) {
        String first = line.cells().get(0);
        return first.indexOf(':') > 0 && LABELLED.matcher(first).matches();
    }

    private boolean fillsColumns(Line line) {
        int width = header.length();
        boolean fills = line.length() == width;
        for (int at = 0; fills && at < width; at++) {
            fills = !line.cell(at).isEmpty() || header.cell(at).isEmpty();
        }
        return fills;
    }

    private static boolean isFigure(String cell) {
        return FIGURE.matcher(cell).lookingAt()
                && !(cell.indexOf(' ') > 0 && SENTENCE.matcher(cell).matches());
    }

    /** A row with empty cells is still a row, even if only its age is left. */
    private boolean isNote(Line line) {
        boolean shaped = line.cells().size() >= header.length() && line.length() <= header.length();
        for (int at = 1; shaped && at < line.length(); at++) {
            if (isFigure(line.cell(at)) && !line.cell(0).contains(":")) {
                return false;
            }
        }
        List<String> filled = line.filled();
        if (!allowsLongNotes && filled.stream().anyMatch(cell -> cell.contains("\n"))) {
            return false;
        }
        boolean words = filled.stream().noneMatch(FramedSheet::isFigure) && !mayHaveLostItsFigure(line);
        return (words && (filled.size() == 1 || filled.stream().noneMatch(Numerals::isMissing)))
                || (NOTE.matcher(filled.get(0)).matches() && filled.get(0).contains(" "));
    }

    private void amongRows(Line line) {
        if (line.filled().get(0).startsWith("#") && line.filled().size() == 1) {
            reading.warn(file.place(line.number()) + ": set aside a comment");
        } else {
            misfit(line);
        }
    }

    private void misfit(Line line) {
        boolean more = line.length() > header.length();
        reading.stopIfHopeless();
        reading.faults()
                .add(
                        file.place(line.number()),
                        Words.quoted(String.join(",", line.cells())) + " has " + Words.count(line.length(), "cell")
                                + " for " + Words.count(header.length(), "column") + "; "
                                + (more
                                        ? "put quotation marks round a cell that holds the delimiter"
                                        : "complete the row, or take it out"));
    }
}
