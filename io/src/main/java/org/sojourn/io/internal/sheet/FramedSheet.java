package org.sojourn.io.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Words;

/** The table within a grid of cells, without the titles above it and the notes below. */
final class FramedSheet implements Sheet {
    private static final Pattern NOTE =
            Pattern.compile("(?is)(sources?|notes?|footnotes?|quelle|fuente)\\b.*|[*#©].*|\\(\\w\\) .*|---+");
    private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d., ]*\\d([eE][-+]?\\d+)?");

    private final InputFile file;
    private final Grid grid;
    private final Line header;
    private final Reading reading;

    private FramedSheet(InputFile file, Grid grid, Line header, Reading reading) {
        this.file = file;
        this.grid = grid;
        this.header = header;
        this.reading = reading;
    }

    /** The header is the line with the most known names; one that has a row of its own length below it comes first. */
    static Sheet find(InputFile file, List<Grid> readings, Predicate<String> isColumnName, Reading reading) {
        FramedSheet best = null;
        long bestScore = 0;
        for (Grid grid : readings) {
            List<Line> lines =
                    grid.sample().stream().filter(line -> line.length() > 0).toList();
            for (int k = 0; k < lines.size(); k++) {
                Line line = lines.get(k);
                long known = line.filled().stream().filter(isColumnName).count();
                boolean fits = k + 1 < lines.size()
                        && lines.get(k + 1).length() == line.length()
                        && lines.get(k + 1).cells().stream().anyMatch(NUMBER.asMatchPredicate());
                long score = known == 0 || line.length() < 2 ? 0 : 2 * known + (fits ? 3 : 0);
                if (score > bestScore) {
                    best = new FramedSheet(file, grid, line, reading);
                    bestScore = score;
                }
            }
        }
        if (best == null) {
            throw new BadInputException(file.name()
                    + (readings.get(0).sample().isEmpty() ? " is empty" : " has no header that Sojourn knows")
                    + "; give it a line that names the columns, such as age,from,to,rate or age,deaths,population");
        }
        reading.understood(
                file, "layout: " + best.grid.description() + "; the header is on line " + best.header.number());
        best.warnOfRowsAbove();
        return best;
    }

    private void warnOfRowsAbove() {
        grid.sample().stream()
                .filter(line -> line.number() < header.number() && line.length() > 0)
                .findFirst()
                .ifPresent(title -> reading.warn(file.place(title.number()) + ": set aside the title above the header, "
                        + Words.quoted(String.join(" ", title.filled()))));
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
            if (line.filled().size() < width ? isNote(line) : line.length() > width && isNote(line)) {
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
                    + Words.quoted(String.join(" ", doubtful.get(0).filled())));
        }
    }

    private static boolean isNote(Line line) {
        List<String> filled = line.filled();
        if (filled.stream().anyMatch(cell -> cell.contains("\n"))) {
            return false;
        }
        boolean words = filled.stream().noneMatch(cell -> Character.isDigit(cell.charAt(0)));
        return words || (NOTE.matcher(filled.get(0)).matches() && line.cells().size() != filled.size() + 1);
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
