package org.sojourn.io.internal.results;

import org.sojourn.io.internal.sheet.Field;
import org.sojourn.model.Figure;
import org.sojourn.model.Spell;
import org.sojourn.model.internal.Words;
import org.sojourn.validate.Comparison;
import org.sojourn.validate.Verdict;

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

    public static Layout<Spell> histories() {
        return new Layout<Spell>()
                .with(Field.whole("person"), Spell::person)
                .text("from", Spell::from)
                .with(Field.text("to"), spell -> spell.to().orElse(null))
                .number("start_age", Spell::startAge)
                .number("end_age", Spell::endAge);
    }
}
