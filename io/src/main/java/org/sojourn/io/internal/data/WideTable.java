package org.sojourn.io.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.io.internal.sheet.Limits;
import org.sojourn.io.internal.sheet.Numerals;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.io.internal.sheet.Sheet;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Words;

/** Makes a long table of one with a column for each sex, year, destination or transition. */
final class WideTable {
    private static final String TO = "to";
    private static final String TRANSITION = "transition";
    private static final Pattern SEX =
            Pattern.compile("(?i)f|m|females?|males?|wom[ae]n|m[ae]n|total|all|persons|both( sexes)?");
    private static final Pattern YEAR = Pattern.compile("(?i)[xy]?[12]\\d{3}([-–._][12]\\d{3})?");
    private static final Pattern MOVE = Pattern.compile("(.+?)(?: *(?:->|→|=>|>) *|[_ ]to[_ ])(.+)");
    private static final Pattern DESTINATION = Pattern.compile("(?i)to[_ .](.+)");
    private static final Pattern PARTS = Pattern.compile("[_ .]");

    /** Numbers that tell groups apart, and are no figures. */
    private static final Pattern KEY = Pattern.compile("(?i)year|period|time|sex|area|cohort|id|.*[_ ](code|id)|code");

    private static final List<Column> QUANTITIES =
            List.of(Column.RATE, Column.EVENTS, Column.EXPOSURE, Column.PROBABILITY, Column.BIRTHS);

    private final Sheet sheet;
    private final Source source;
    private final Reading reading;
    private final List<String> names;

    /** A column of figures: what they are, if its name says, and whose. */
    private record Wide(int at, Optional<Column> quantity, String label) {}

    private WideTable(Sheet sheet, Source source, Reading reading) {
        this.sheet = sheet;
        this.source = source;
        this.reading = reading;
        names = sheet.columns();
    }

    /** The sheet itself, if it is long already. */
    static Sheet lengthened(Sheet sheet, Source source, Reading reading) {
        return new WideTable(sheet, source, reading).lengthened();
    }

    private boolean has(Column column) {
        return source.names().containsKey(column)
                || names.stream().anyMatch(name -> !source.ignores(name) && column.goesBy(Units.bare(name)));
    }

    private Sheet lengthened() {
        if (!has(Column.AGE) || (has(Column.END_AGE) && has(Column.PERSON))) {
            return sheet;
        }
        List<Wide> unknown = IntStream.range(0, names.size())
                .filter(at -> !names.get(at).isEmpty()
                        && !source.ignores(names.get(at))
                        && !source.renames(names.get(at))
                        && !source.isPickedBy(names.get(at)))
                .filter(at -> !Column.isKnown(Units.bare(names.get(at)))
                        || (names.get(at).equalsIgnoreCase("women")
                                && names.stream().anyMatch("men"::equalsIgnoreCase)))
                .mapToObj(this::wide)
                .toList();
        List<Wide> destinations = matching(unknown, DESTINATION);
        if (!destinations.isEmpty()
                && !has(Column.TO)
                && has(Column.EXPOSURE)
                && source.shape().across().isEmpty()) {
            Stream<Wide> deaths = IntStream.range(0, names.size())
                    .filter(at -> Column.EVENTS.goesBy(names.get(at)))
                    .mapToObj(at -> new Wide(at, Optional.empty(), DataFile.DEAD));
            return melted(TO, Stream.concat(destinations.stream(), deaths).toList());
        }
        if (source.shape().across().isPresent()) {
            return melted(source.shape().across().get().toLowerCase(Locale.ROOT), numeric(unknown));
        }
        if (EnumSet.range(Column.RATE, Column.VALUE).stream()
                .anyMatch(column -> has(column)
                        && column != Column.EXPOSURE
                        && column != Column.STATE
                        && !(column == Column.WOMEN && names.stream().anyMatch("men"::equalsIgnoreCase))
                        && !EnumSet.range(Column.PERSON, Column.CUTOFF_AGE).contains(column))) {
            return sheet;
        }
        for (Map.Entry<String, Pattern> kind :
                List.of(Map.entry("year", YEAR), Map.entry(TRANSITION, MOVE), Map.entry("sex", SEX))) {
            List<Wide> found = matching(unknown, kind.getValue());
            boolean onlyTotals = found.stream().allMatch(wide -> isTotal(wide.label()));
            if (found.isEmpty()
                    || (onlyTotals && has(Column.EXPOSURE) && numeric(unknown).size() > found.size())) {
                continue;
            }
            if (!has(Column.EXPOSURE)
                    || kind.getKey().equals(TRANSITION)
                    || found.get(0).quantity().isPresent()) {
                return melted(kind.getKey(), found);
            }
            if (!onlyTotals && !has(Column.FROM) && source.shape().values().isEmpty()) {
                throw new BadInputException(sheet.file().name() + " has one population beside the columns "
                        + Words.some(found.stream().map(Wide::label).toList()) + "; give each its own, as in deaths_"
                        + found.get(0).label() + ",pop_" + found.get(0).label()
                        + ", or add up their events with --across to");
            }
        }
        List<Wide> others = has(Column.TO)
                        || !(has(Column.FROM)
                                || has(Column.EXPOSURE)
                                || unknown.stream()
                                        .anyMatch(wide -> wide.quantity().isPresent()))
                ? List.of()
                : numeric(unknown);
        boolean population = source.shape().values().equals(Optional.of(Column.EXPOSURE));
        return others.isEmpty() || population ? sheet : melted(TO, others);
    }

    private static boolean isTotal(String label) {
        return AgeTable.isTotal(label) || label.equalsIgnoreCase("all");
    }

    /** Splits deaths_female or female deaths into what and whose. */
    private Wide wide(int at) {
        String name = Units.bare(names.get(at));
        Matcher gap = PARTS.matcher(name);
        while (gap.find()) {
            List<String> halves = List.of(name.substring(0, gap.start()), name.substring(gap.end()));
            for (int half : List.of(0, 1)) {
                Optional<Column> quantity = QUANTITIES.stream()
                        .filter(column -> column.goesBy(halves.get(half)))
                        .findFirst();
                if (quantity.isPresent() && !halves.get(1 - half).isBlank()) {
                    return new Wide(at, quantity, halves.get(1 - half).strip());
                }
            }
        }
        return new Wide(at, Optional.empty(), name);
    }

    private static List<Wide> matching(List<Wide> columns, Pattern pattern) {
        return columns.stream()
                .filter(wide -> pattern.matcher(wide.label()).matches())
                .toList();
    }

    /** Those that hold a number, and nothing but numbers and missing values. */
    private List<Wide> numeric(List<Wide> columns) {
        List<Wide> candidates = columns.stream()
                .filter(wide -> !KEY.matcher(wide.label()).matches())
                .toList();
        int[] numbers = new int[names.size()];
        int[] words = new int[names.size()];
        if (!candidates.isEmpty()) {
            sheet.read(line -> candidates.forEach(wide -> {
                String cell = line.cell(wide.at());
                boolean number = Numerals.POINT
                        .plain(cell)
                        .or(() -> Numerals.COMMA.plain(cell))
                        .isPresent();
                (number ? numbers : words)[wide.at()] += number || !Numerals.isMissing(cell) ? 1 : 0;
            }));
        }
        // A column that is mostly numbers holds figures, and its other cells are then refused one by one.
        return candidates.stream()
                .filter(wide -> numbers[wide.at()] > words[wide.at()])
                .toList();
    }

    private Sheet melted(String across, List<Wide> all) {
        boolean moves = across.equals(TO) || across.equals(TRANSITION);
        List<Wide> totals =
                all.stream().filter(wide -> moves && isTotal(wide.label())).toList();
        totals.forEach(total ->
                reading.warn(sheet.file().name() + ": set aside the column '" + names.get(total.at()) + "', a total"));
        List<Wide> figures = all.stream().filter(wide -> !totals.contains(wide)).toList();
        if (figures.isEmpty()) {
            throw new BadInputException(
                    sheet.file().name() + " has no columns of figures to read across; leave 'across' out");
        }
        Map<String, Map<Column, Integer>> byLabel = new LinkedHashMap<>();
        Map<Column, String> quantities = new LinkedHashMap<>();
        for (Wide wide : figures) {
            Column quantity = wide.quantity().orElseGet(() -> values(moves, figures));
            String heading = quantity.key() + Units.suffix(names.get(wide.at()));
            if (byLabel.computeIfAbsent(label(across, wide.label()), label -> new EnumMap<>(Column.class))
                                    .put(quantity, wide.at())
                            != null
                    || !quantities.computeIfAbsent(quantity, key -> heading).equals(heading)) {
                throw new BadInputException(sheet.file().name() + ": the column '" + names.get(wide.at())
                        + "' repeats another, or is in other units; leave one out with --ignore");
            }
        }
        if (byLabel.values().stream().allMatch(own -> own.size() < quantities.size())) {
            throw new BadInputException(sheet.file().name() + ": the columns "
                    + Words.some(
                            figures.stream().map(wide -> names.get(wide.at())).toList())
                    + " do not pair up; say which is which, as in --columns 'events=NAME,exposure=NAME'");
        }
        int[] kept = IntStream.range(0, names.size())
                .filter(at -> all.stream().noneMatch(wide -> wide.at() == at))
                .toArray();
        List<String> keys = across.equals(TRANSITION) ? List.of("from", TO) : List.of(across);
        int from = IntStream.range(0, names.size())
                .filter(at -> source.names().containsKey(Column.FROM)
                        ? Column.plain(names.get(at))
                                .equals(Column.plain(source.names().getOrDefault(Column.FROM, "")))
                        : Column.FROM.goesBy(names.get(at)))
                .findFirst()
                .orElse(-1);
        boolean stays = quantities.containsKey(Column.PROBABILITY) || quantities.containsKey(Column.COUNT);
        reading.warn(sheet.file().name() + ": the columns "
                + Words.some(figures.stream().map(wide -> names.get(wide.at())).toList()) + " are read as "
                + String.join(" and ", quantities.values()) + " by " + (across.equals(TO) ? "destination" : across));
        Set<String> origins = across.equals(TO) && from >= 0 ? statesIn(from) : Set.of();
        Map<String, List<String>> keyCells = byLabel.keySet().stream()
                .collect(Collectors.toMap(label -> label, label -> keyCells(across, asAmong(origins, label))));
        return new Reshaped(
                sheet,
                Stream.of(Arrays.stream(kept).mapToObj(names::get), keys.stream(), quantities.values().stream())
                        .flatMap(part -> part)
                        .toList(),
                line -> {
                    List<List<String>> rows = new ArrayList<>();
                    byLabel.forEach((label, columns) -> {
                        List<String> cells = new ArrayList<>(
                                Arrays.stream(kept).mapToObj(line::cell).toList());
                        cells.addAll(keyCells.getOrDefault(label, List.of()));
                        List<String> values = quantities.keySet().stream()
                                .map(quantity -> columns.containsKey(quantity) ? line.cell(columns.get(quantity)) : "")
                                .toList();
                        cells.addAll(values);
                        // The diagonal of a matrix of rates is no move, whether it is empty, zero, or minus the exits.
                        boolean diagonal = across.equals(TO)
                                && from >= 0
                                && keyCells.getOrDefault(label, List.of()).contains(line.cell(from));
                        if (!diagonal || (stays && !Numerals.isMissing(values.get(0)))) {
                            rows.add(cells);
                        }
                    });
                    return rows;
                });
    }

    private Set<String> statesIn(int column) {
        Set<String> states = new LinkedHashSet<>();
        sheet.read(line -> {
            if (states.size() <= Limits.STATES) {
                states.add(line.cell(column));
            }
        });
        return states;
    }

    /** The case of a header does not count, so to_North is the state that the rows call north. */
    private static String asAmong(Set<String> states, String label) {
        return states.contains(label)
                ? label
                : states.stream().filter(label::equalsIgnoreCase).findFirst().orElse(label);
    }

    private static String label(String across, String written) {
        Matcher destination = DESTINATION.matcher(written);
        return switch (across) {
            case "sex" -> written.toLowerCase(Locale.ROOT);
            case "year" ->
                YEAR.matcher(written).matches() ? written.replaceAll("^\\D", "").replaceAll("\\D", "-") : written;
            default -> across.equals(TO) && destination.matches() ? destination.group(1) : written;
        };
    }

    private List<String> keyCells(String across, String label) {
        if (!across.equals(TRANSITION)) {
            return List.of(label);
        }
        Matcher move = MOVE.matcher(label);
        List<String> states = move.matches() ? List.of(move.group(1), move.group(2)) : List.of(label.split("[_-]", -1));
        if (states.size() != 2) {
            throw new BadInputException(sheet.file().name() + ": the column " + Words.quoted(label)
                    + " names no transition; write it as in well->ill, or leave it out with --ignore");
        }
        return states;
    }

    private Column values(boolean moves, List<Wide> figures) {
        source.shape()
                .values()
                .ifPresent(given -> Publishers.valuesOf(sheet, source)
                        .filter(named -> named != given && !(named == Column.BIRTHS && given == Column.EVENTS))
                        .ifPresent(named -> reading.warn(sheet.file().name() + " says that it holds " + named.key()
                                + ", but is read as " + given.key() + "; check that it is the right file")));
        return source.shape()
                .values()
                .or(() ->
                        moves && has(Column.EXPOSURE) ? Optional.of(Column.EVENTS) : Publishers.valuesOf(sheet, source))
                .or(() -> source.shape().exposure().map(second -> Column.EVENTS))
                .orElseThrow(
                        () -> new BadInputException(
                                sheet.file().name() + ": nothing says what the figures under "
                                        + Words.some(figures.stream()
                                                .map(wide -> names.get(wide.at()))
                                                .toList())
                                        + " are; give "
                                        + (names.contains("indic_de") ? "--where indic_de=DEATHRATE, or " : "")
                                        + "--values rate, probability, events or population ('values:' beside the path in a scenario)"));
    }
}
