package org.sojourn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Counts;
import org.sojourn.model.Force;
import org.sojourn.model.Model;

/** Synthetic regions on a ring, in single years of age, with counts. People die, or move to regions near and far. */
final class LargeModel {
    private static final double EXPOSURE = 100_000;

    private LargeModel() {}

    /** 200 regions with 8 destinations each, by 101 ages. */
    static Model usual() {
        return of(200, 101, 8);
    }

    /** The last age group is open. The destinations must be fewer than the regions. */
    static Model of(int regions, int ages, int destinations) {
        AgeGrid grid = AgeGrid.open(IntStream.range(0, ages).asDoubleStream().toArray());
        List<Force> forces = new ArrayList<>();
        for (int region = 0; region < regions; region++) {
            double level = 0.75 + 0.5 * (region * 37 % regions) / regions;
            forces.add(force(region, "dead", grid, age -> level * (3e-4 + 3e-5 * StrictMath.exp(0.095 * age))));
            for (int k = 0; k < destinations; k++) {
                int to = (region + 1 + k * (regions - 1) / destinations) % regions;
                double share = (0.5 + (region + 3 * k) % 11 / 10.0) / destinations;
                forces.add(force(
                        region,
                        "region " + to,
                        grid,
                        age -> share * (0.02 + 0.08 * StrictMath.exp(-(age - 24) * (age - 24) / 100))));
            }
        }
        return Model.of(forces);
    }

    private static Force force(int region, String to, AgeGrid grid, DoubleUnaryOperator rate) {
        return Force.ofCounts(
                "region " + region,
                to,
                grid,
                IntStream.range(0, grid.size())
                        .mapToObj(age -> new Counts(Math.rint(EXPOSURE * rate.applyAsDouble(age)), EXPOSURE))
                        .toList());
    }

    /** Writes a model's rates as a data file, for the peers. */
    static void write(Model model, Path file) throws IOException {
        List<String> lines = new ArrayList<>(List.of("age,from,to,rate"));
        for (Force force : model.forces()) {
            for (int group = 0; group < model.ages().size(); group++) {
                double age = model.ages().start(group);
                lines.add(Math.round(age) + "," + force.transition().from() + ","
                        + force.transition().to() + "," + force.at(age));
            }
        }
        Files.write(file, lines);
    }
}
