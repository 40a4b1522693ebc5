package org.sojourn.io.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.sojourn.analytic.internal.Classical;
import org.sojourn.analytic.internal.method.Conversions;
import org.sojourn.analytic.internal.method.SurvivorshipByOrigin;
import org.sojourn.io.internal.sheet.Field;
import org.sojourn.model.Cell;
import org.sojourn.model.Figure;
import org.sojourn.model.Spell;
import org.sojourn.model.internal.Words;
import org.sojourn.validate.Comparison;
import org.sojourn.validate.Verdict;
import org.sojourn.validate.internal.MethodStudy;

/** The columns of every result file. Programs are written against them: add, but never rename or remove. */
public final class Layouts {
    private Layouts() {}

    public static Layout<Figure> figures() {
        return new Layout<Figure>()
                .cell(Figure::cell)
                .number("value", Figure::value)
                .uncertainty(Figure::uncertainty);
    }

    public static Layout<Comparison> validation(Verdict verdict) {
        return new Layout<Comparison>()
                .cell(Comparison::cell)
                .number("analytic", Comparison::analytic)
                .optional("simulated", Comparison::simulated)
                .optional("se", Comparison::standardError)
                .optional("z", Comparison::z)
                .optional("p_value", Comparison::pValue)
                .text("verdict", comparison -> Words.key(verdict.outcome(comparison)))
                .text("test", Comparison::test);
    }

    /** Someone else's figures stand under analytic, so the exact ones have a column of their own. */
    public static Layout<Comparison> validationOfClaims(Verdict verdict) {
        return validation(verdict).optional("exact", Comparison::exact);
    }

    public static Layout<Classical> allStates() {
        return new Layout<Classical>()
                .number("age", Classical::age)
                .number("mx", Classical::mx)
                .number("qx", Classical::qx)
                .optional(
                        "ax",
                        row -> DoubleStream.of(row.ax())
                                .filter(Double::isFinite)
                                .findFirst())
                .number("lx", Classical::lx)
                .number("dx", Classical::dx)
                .number("nLx", Classical::personYears)
                .number("Tx", Classical::yearsRemaining)
                .number("ex", Classical::ex);
    }

    public static Layout<SurvivorshipByOrigin.Row> survivorship() {
        return new Layout<SurvivorshipByOrigin.Row>()
                .text("origin", row -> row.origin())
                .number("age", row -> row.age())
                .text("from", row -> row.from())
                .text("to", row -> row.to())
                .number("exact", row -> row.exact())
                .optional("approximate", row -> row.approximate());
    }

    public static Layout<Conversions.Row> converted(boolean probabilities) {
        Layout<Conversions.Row> layout = new Layout<Conversions.Row>()
                .text("age", row -> row.age())
                .text("from", row -> row.from())
                .text("to", row -> row.to())
                .number(probabilities ? "probability" : "rate", row -> row.value());
        return probabilities ? layout.optional("ax", row -> row.ax()) : layout;
    }

    /** A figure by the chosen method, and by the exact one. */
    public record MethodError(Cell cell, double value, double exact) {}

    public static Layout<MethodError> methodError() {
        return new Layout<MethodError>()
                .cell(MethodError::cell)
                .number("value", MethodError::value)
                .number("exact", MethodError::exact)
                .number("error", row -> row.value() - row.exact());
    }

    /** A row of the study of methods. A trial that gave no table has one, without a finding. */
    public record Ranked(long rank, MethodStudy.Outcome outcome, double age, Optional<MethodStudy.Finding> finding) {
        public static List<Ranked> rows(long rank, MethodStudy.Outcome outcome, double age) {
            return outcome.findings().isEmpty()
                    ? List.of(new Ranked(rank, outcome, age, Optional.empty()))
                    : outcome.findings().stream()
                            .map(finding -> new Ranked(rank, outcome, age, Optional.of(finding)))
                            .toList();
        }

        private OptionalDouble number(ToDoubleFunction<MethodStudy.Finding> part) {
            return finding.stream().mapToDouble(part).findFirst();
        }
    }

    public static Layout<Ranked> methods() {
        return new Layout<Ranked>()
                .text("observation", row -> row.outcome().trial().observation())
                .text("method", row -> Words.key(row.outcome().trial().method()))
                .text("approach", row -> Words.key(row.outcome().trial().approach()))
                .number("width", row -> row.outcome().trial().width())
                .text(
                        "measure",
                        row -> row.finding().map(found -> found.measure()).orElse(""))
                .number("age", Ranked::age)
                .text("from", row -> row.finding().map(found -> found.from()).orElse(""))
                .text("to", row -> row.finding().map(found -> found.to()).orElse(""))
                .optional("truth", row -> row.number(found -> found.truth()))
                .optional("value", row -> row.number(found -> found.value()))
                .optional("error", row -> row.number(found -> found.error()))
                .optional(
                        "se",
                        row -> row.finding().map(found -> found.standardError()).orElse(OptionalDouble.empty()))
                .with(Field.whole("rank"), Ranked::rank)
                .text("note", row -> row.outcome().failure());
    }

    public static Layout<Spell> histories() {
        return new Layout<Spell>()
                .with(Field.whole("person"), Spell::person)
                .text("from", Spell::from)
                .with(Field.text("to"), spell -> spell.to().orElse(null))
                .number("start_age", Spell::startAge)
                .number("end_age", Spell::endAge);
    }
}
