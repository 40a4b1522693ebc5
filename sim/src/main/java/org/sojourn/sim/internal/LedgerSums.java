package org.sojourn.sim.internal;

import java.util.Arrays;
import java.util.List;

/** For each entry of a ledger, the sums over people of its numerator a and denominator b, and of a², ab and b². */
final class LedgerSums {
    private final Ledger ledger;
    private final List<Ledger.Entry> entries;
    private final double[][] sums;

    LedgerSums(Ledger ledger) {
        this.ledger = ledger;
        entries = ledger.entries();
        sums = new double[entries.size()][5];
    }

    List<Ledger.Entry> entries() {
        return entries;
    }

    Engine.Observer observer() {
        int each = ledger.amounts();
        double[] amounts = new double[Batch.CAPACITY * each];
        return (spells, first, count) -> {
            Arrays.fill(amounts, 0);
            for (int spell = 0; spell < spells.count; spell++) {
                ledger.add(spells, spell, amounts, spells.member[spell] * each);
            }
            for (int k = 0; k < sums.length; k++) {
                Ledger.Entry entry = entries.get(k);
                for (int offset = 0; offset < count * each; offset += each) {
                    double a = amounts[offset + entry.numerator()];
                    double b = entry.denominator() == Ledger.PERSON ? 1 : amounts[offset + entry.denominator()];
                    sums[k][0] += a;
                    sums[k][1] += b;
                    sums[k][2] += a * a;
                    sums[k][3] += a * b;
                    sums[k][4] += b * b;
                }
            }
        };
    }

    void merge(LedgerSums other) {
        for (int k = 0; k < sums.length; k++) {
            for (int which = 0; which < sums[k].length; which++) {
                sums[k][which] += other.sums[k][which];
            }
        }
    }

    double numerator(int entry) {
        return sums[entry][0];
    }

    double squaredNumerators(int entry) {
        return sums[entry][2];
    }

    double denominator(int entry) {
        return sums[entry][1];
    }

    /** The variance between so many people of a − ratio × b. */
    double variance(int entry, double ratio, long people) {
        double[] own = sums[entry];
        double sum = own[0] - ratio * own[1];
        return Math.max(0, own[2] - ratio * (2 * own[3] - ratio * own[4]) - sum * sum / people) / (people - 1);
    }
}
