package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every spelling of the same dates gives the same ages. */
class HistoryDatesTest extends HistoryProgramTest {
    private static final List<String> DATES =
            List.of("1929-09-18", "1990-03-04", "2008-05-23", "1896-02-29", "1970-01-02", "1993-12-31");

    /** 6,655 and 8,764 days, by R's difftime. */
    private static final double YEARS = (6655 + 8764) / 365.25;

    private Run spelt(Function<LocalDate, Object> spelling, String flags) {
        return estimate(
                "birth,entry,exit,status|\"%s\",\"%s\",\"%s\",1|\"%s\",\"%s\",\"%s\",0"
                        .formatted(DATES.stream()
                                .map(LocalDate::parse)
                                .map(spelling)
                                .toArray()),
                flags);
    }

    private Run spelt(String pattern, String language) {
        return spelt(
                date -> DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language))
                        .format(date),
                "--ages 60,70");
    }

    /** The first person enters at 22,082 days of age, and alone is seen before 70. */
    private void assertAges() {
        double young = 70 - 22_082 / 365.25;
        assertCounted("60,alive,dead", 0, young);
        assertCounted("70,alive,dead", 1, YEARS - young);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yyyy-MM-dd",
                "dd/MM/yyyy",
                "M/d/yyyy",
                "dd.MM.yyyy",
                "d. M. yyyy",
                "yyyy/MM/dd",
                "yyyy-M-d",
                "d MMM yyyy",
                "dd-MMM-yyyy",
                "ddMMMyyyy",
                "MMMM d, yyyy",
                "EEEE, MMMM d'th', yyyy",
                "yyyyMMdd",
                "yyyy年M月d日",
                "yyyy-MM-dd 00:00:00",
                "yyyy-MM-dd'T00:00:00.000Z'",
                "yyyy-MM-dd 00:00:00+01:00",
                "yyyy-MM-dd '00:00:00 UTC'",
                "M/d/yyyy '12:00:00 AM'",
                "ddMMMyyyy:00:00:00"
            })
    void aUsualSpelling(String pattern) {
        assertThat(spelt(pattern, "en").done().err()).isEmpty();
        assertAges();
    }

    @ParameterizedTest
    @CsvSource({"d. MMMM yyyy, de", "d MMM yyyy, fr", "d 'de' MMMM 'de' yyyy, es"})
    void monthsInOtherLanguages(String pattern, String language) {
        spelt(pattern, language).done();
        assertAges();
    }

    @ParameterizedTest
    @CsvSource({"dd/MM/yy, under 100", "dd-MMM-yy, under 100", "yyyy-MM-dd 14:30, times of day"})
    void aSpellingThatNeedsAWarning(String pattern, String warning) {
        assertThat(spelt(pattern, "en").done().err()).contains(warning);
        assertAges();
    }

    @Test
    void aCentenarianWithTwoDigitYearsIsNoInfant() {
        estimate("birth,entry,exit,status 18/09/01,18/09/90,18/09/03,1", "--ages 0")
                .refused("ends before it starts", "write the years in full");
    }

    /** As spreadsheets, R, and SAS or Stata count them. */
    @ParameterizedTest
    @ValueSource(strings = {"1899-12-30", "1970-01-01", "1960-01-01"})
    void numbersOfDays(LocalDate zero) {
        assertThat(spelt(date -> ChronoUnit.DAYS.between(zero, date), "--ages 60,70")
                        .done()
                        .err())
                .isEmpty();
        assertAges();
    }

    @Test
    void aSpreadsheetKeepsDatesBefore1900AsText() {
        assertThat(spelt(
                                date -> date.getYear() < 1900
                                        ? date
                                        : ChronoUnit.DAYS.between(LocalDate.of(1899, 12, 30), date),
                                "--ages 60,70")
                        .done()
                        .err())
                .contains("since 1899-12-30");
        assertAges();
    }

    @Test
    void calendarYearsAndAgesAreNotTakenForDays() {
        estimate("birth,entry,exit,status 1930,1990.5,2000,1", "--ages 60").done();
        assertCounted("60,alive,dead", 1, 9.5);
        estimate("birth,entry,exit,status 1930,1990-01-01,2000-01-01,1", "--ages 60")
                .refused("'birth' holds calendar years");
        String ages = "birth,entry,exit,status 1930-01-01,60.5,70,1";
        estimate(ages, "--ages 60").refused("--ignore 'birth'");
        estimate(ages + " 1930-01-01,60,1800,1", "--ages 60").refused("before birth", "--ignore 'birth'");
        estimate(ages, "--ages 60 --ignore birth").done();
        assertCounted("60,alive,dead", 1, 9.5);
    }

    @Test
    void anOrderThatNoDateShowsMustBeSaid() {
        String rows = "birth,entry,exit,status 01/01/1930,01/02/1990,01/03/1990,1";
        estimate(rows, "--ages 60").refused("line 2", "--dates day-first");
        estimate(rows, "--ages 60 --dates day-first").done();
        assertCounted("60,alive,dead", 1, 28 / 365.25);
        estimate(rows, "--ages 60 --dates month-first").done();
        assertCounted("60,alive,dead", 1, 1 / 365.25);
    }

    @Test
    void datesThatContradictEachOtherOrTheCalendar() {
        String header = "birth,entry,exit,status ";
        estimate(header + "13/01/1930,01/13/1990,01/03/1991,1", "--ages 60").refused("has the day first, but");
        estimate(header + "13/01/1930,01/02/1990,01/03/1991,1", "--ages 60 --dates month-first")
                .refused("'13/01/1930' is not a date when read month-first");
        estimate(header + "1930-02-30,1990-01-01,1991-01-01,1", "--ages 60").refused("'1930-02-30' is not a date");
    }

    @Test
    void agesThatNobodyReachesAreWarnedOf() {
        assertThat(estimate("birth,exit,status 1930-01-01,1990-01-01,1 1930-01-01,9999-12-31,0", "--ages 0")
                        .err())
                .contains("check the dates");
        assertThat(estimate("time,status 306,1 455,0", "--ages 0").err()).contains("hardly in years");
    }

    @Test
    void withoutBirthsTimeCanCountFromEntry() {
        String rows = "entry,exit,status 13.01.1990,13.01.1994,1";
        estimate(rows, "--ages 0").refused("is a date", "--columns 'birth=entry'");
        estimate(rows, "--ages 0 --columns birth=entry").done();
        assertCounted("0,alive,dead", 1, 4);
    }
}
