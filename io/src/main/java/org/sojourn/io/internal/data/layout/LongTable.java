package org.sojourn.io.internal.data.layout;

import org.sojourn.io.internal.data.ColumnMeanings;
import org.sojourn.io.internal.data.Source;
import org.sojourn.io.internal.sheet.FramedSheet;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.io.internal.sheet.Sheet;

/** Opens a data file, in whichever layout, as a long table: a row for each age, and a named column for each kind of figure. */
public final class LongTable {
    private LongTable() {}

    public static Sheet open(Source source, Reading reading) {
        Sheet sheet = withColumnsNamed(source, reading);
        if (new ColumnMeanings(sheet, source).areSpells()) {
            return sheet;
        }
        sheet = TimeAsAge.renamed(sheet, source, reading);
        sheet = MergedCells.filled(sheet, source, reading);
        sheet = AgeBounds.joined(sheet, source, reading);
        sheet = TransitionNames.split(sheet, source, reading);
        sheet = WideTable.lengthened(sheet, source, reading);
        sheet = IndicatorRows.spread(sheet, source, reading);
        sheet = UnnamedFigures.named(sheet, source, reading);
        return CommutationColumns.leftOut(sheet, source, reading);
    }

    /** With its header understood, and its rows as they are. */
    public static Sheet withColumnsNamed(Source source, Reading reading) {
        FramedSheet framed = FramedSheet.open(
                reading.file(source.path()), source.shape().sheet(), new KnownHeadings(source), reading);
        ColumnNames named = new ColumnNames(framed, source, reading);
        Sheet sheet = named.picksFiguresByPlace()
                ? named.sheet()
                : SideBySide.stacked(named.sheet(), framed.header(), source, reading);
        return Publishers.plain(sheet, reading);
    }
}
