package org.sojourn.io.internal.data;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sojourn.io.internal.sheet.InputFile;
import org.sojourn.io.internal.sheet.Line;
import org.sojourn.io.internal.sheet.Sheet;

/** A sheet whose rows are made from those of another. Each keeps the number of the line that it came from. */
record Reshaped(Sheet original, List<String> columns, Function<Line, List<List<String>>> rows) implements Sheet {
    @Override
    public InputFile file() {
        return original.file();
    }

    @Override
    public String title() {
        return original.title();
    }

    @Override
    public void read(Consumer<Line> consumer) {
        original.read(line -> rows.apply(line).forEach(cells -> consumer.accept(new Line(line.number(), cells))));
    }

    @Override
    public boolean impliesDecimalPoint() {
        return original.impliesDecimalPoint();
    }
}
