package org.sojourn.model.internal.population;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.sojourn.model.BadInputException;
import org.sojourn.model.States;

/** Gives every figure of a projection its place in one array of numbers, so that runs can be added and compared. */
@SuppressWarnings("EnumOrdinal") // Every simulated event looks up its quantity, and arrays are the quickest way.
public final class ProjectionArrayLayout {
    /** Above this many regions, pairs of regions are kept by age only on request. */
    public static final int FEW_REGIONS = 30;

    public static final String OUTSIDE = "outside";

    private static final int QUANTITIES = ProjectedQuantity.values().length;

    private final BasePopulation base;
    private final Set<ProjectedQuantity> quantities;
    private final ProjectionArraySlice[] slices = new ProjectionArraySlice[QUANTITIES];
    private final int sexesKept;
    private final int[] sizes = new int[QUANTITIES];
    private final int[] offsets = new int[QUANTITIES + 1];

    /**
     * One figure.
     *
     * @param sex one past the last for both together
     * @param age where its group starts; NaN for all ages together
     */
    public record Entry(
            ProjectedQuantity quantity, int sex, double year, double age, String from, String to, int place) {
        public boolean isTotal() {
            return Double.isNaN(age);
        }
    }

    public ProjectionArrayLayout(BasePopulation base, Set<ProjectedQuantity> quantities, boolean pairsByAge) {
        this.base = base;
        this.quantities = EnumSet.copyOf(quantities);
        sexesKept = base.sexes() == 1 ? 1 : base.sexes() + 1;
        for (ProjectedQuantity quantity : ProjectedQuantity.values()) {
            ProjectionArraySlice slice = new ProjectionArraySlice(
                    base.groups(),
                    quantity.kind == ProjectedQuantity.Kind.BY_REGION ? 0 : base.regions(),
                    destinations(quantity).size(),
                    pairsByAge || quantity.kind != ProjectedQuantity.Kind.BY_PAIR);
            slices[quantity.ordinal()] = slice;
            long end = offsets[quantity.ordinal()]
                    + (quantities.contains(quantity) ? slice.size() * dates(quantity) * sexesKept : 0);
            if (end > Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / 32)) {
                throw new BadInputException("the projection has more figures than the memory holds; take fewer years or"
                        + " longer steps, leave out 'detail: full', or give Java more, as in JAVA_OPTS=-Xmx8g");
            }
            offsets[quantity.ordinal() + 1] = (int) end;
            sizes[quantity.ordinal()] = (int) slice.size();
        }
    }

    private List<String> destinations(ProjectedQuantity quantity) {
        return quantity.kind == ProjectedQuantity.Kind.BY_CAUSE
                ? base.states().absorbing()
                : base.states().living();
    }

    private int dates(ProjectedQuantity quantity) {
        return base.steps() + (quantity == ProjectedQuantity.POPULATION ? 1 : 0);
    }

    public BasePopulation base() {
        return base;
    }

    public int size() {
        return offsets[QUANTITIES];
    }

    private int offset(ProjectedQuantity quantity, int step, int sex) {
        return offsets[quantity.ordinal()] + (step * sexesKept + sex) * sizes[quantity.ordinal()];
    }

    /** Makes entries in one array of numbers. */
    public final class Accumulator {
        private final double[] numbers;

        private Accumulator(double[] numbers) {
            this.numbers = numbers;
        }

        /** Enters an amount, unless its quantity is not kept. A quantity by region alone has 0 for its origin. */
        public void add(ProjectedQuantity quantity, int step, int sex, int group, int from, int to, double amount) {
            if (offsets[quantity.ordinal() + 1] > offsets[quantity.ordinal()]) {
                slices[quantity.ordinal()].add(numbers, offset(quantity, step, sex), group, from, to, amount);
            }
        }

        /** The same for an amount to each destination. */
        public void add(ProjectedQuantity quantity, int step, int sex, int group, int from, double[] amounts) {
            if (offsets[quantity.ordinal() + 1] > offsets[quantity.ordinal()]) {
                slices[quantity.ordinal()].add(numbers, offset(quantity, step, sex), group, from, amounts);
            }
        }

        public void add(ProjectedQuantity quantity, int step, int sex, PeopleByAgeAndRegion people) {
            for (int group = 0; group < people.groups(); group++) {
                for (int region = 0; region < people.regions(); region++) {
                    add(quantity, step, sex, group, 0, region, people.at(group, region));
                }
            }
        }

        /** Enters those of a cohort who begin a step in one region and end it alive in another, or in the same. */
        public void addSurvivors(int step, int sex, int cohort, int from, int to, double amount) {
            add(ProjectedQuantity.POPULATION, step + 1, sex, cohort, 0, to, amount);
            add(ProjectedQuantity.POPULATION_BY_ORIGIN, step, sex, cohort, from, to, amount);
            if (from != to) {
                add(ProjectedQuantity.MIGRANTS_BY_COHORT, step, sex, cohort, from, to, amount);
            }
        }
    }

    public Accumulator accumulator(double[] numbers) {
        return new Accumulator(numbers);
    }

    /** Fills in the totals, once all is entered. */
    public double[] closed(double[] numbers) {
        for (ProjectedQuantity quantity : quantities) {
            ProjectionArraySlice slice = slices[quantity.ordinal()];
            for (int step = 0; step < dates(quantity); step++) {
                for (int sex = 0; sex < base.sexes(); sex++) {
                    slice.close(numbers, offset(quantity, step, sex));
                    for (int k = 0; base.sexes() > 1 && k < slice.size(); k++) {
                        numbers[offset(quantity, step, base.sexes()) + k] += numbers[offset(quantity, step, sex) + k];
                    }
                }
            }
        }
        return numbers;
    }

    /** Hands over the figures to be written, by sex and then by year. Both sexes together have totals only. */
    public void forEach(Consumer<Entry> consumer) {
        for (int sex = 0; sex < sexesKept; sex++) {
            for (int date = 0; date <= base.steps(); date++) {
                for (ProjectedQuantity quantity : quantities) {
                    int step = quantity.isAtEnd() ? date - 1 : date;
                    boolean dated = step >= 0 && step < dates(quantity);
                    int last = base.groups() - (quantity.isByCohort() ? 1 : 0);
                    for (int group = sex < base.sexes() ? 0 : base.groups(); dated && group <= last; group++) {
                        forEach(quantity, step, sex, group, consumer);
                    }
                }
            }
        }
    }

    private void forEach(ProjectedQuantity quantity, int step, int sex, int group, Consumer<Entry> consumer) {
        ProjectionArraySlice slice = slices[quantity.ordinal()];
        double year = base.year(step + (quantity.isAtEnd() ? 1 : 0));
        double age = group == base.groups() ? Double.NaN : (group - (quantity.isByCohort() ? 1 : 0)) * base.width();
        List<String> origins = quantity.kind != ProjectedQuantity.Kind.BY_REGION
                ? States.withAll(base.states().living())
                : List.of(
                        quantity == ProjectedQuantity.IMMIGRANTS || quantity == ProjectedQuantity.IMMIGRANTS_BY_COHORT
                                ? OUTSIDE
                                : States.ALL);
        List<String> destinations = quantity.kind == ProjectedQuantity.Kind.BY_CAUSE && slice.destinations() == 1
                ? destinations(quantity)
                : States.withAll(destinations(quantity));
        boolean moving =
                quantity.kind == ProjectedQuantity.Kind.BY_PAIR && quantity != ProjectedQuantity.POPULATION_BY_ORIGIN;
        for (int from = 0; from < origins.size(); from++) {
            for (int to = slice.firstKept(group, from); to < destinations.size(); to++) {
                int place = slice.place(group, from, to);
                if (!(moving && from == to && from < base.regions())) {
                    consumer.accept(new Entry(
                            quantity,
                            sex,
                            year,
                            age,
                            origins.get(from),
                            destinations.get(to),
                            offset(quantity, step, sex) + place));
                }
            }
        }
    }
}
