package org.sojourn.model.internal.population;

/**
 * Where one quantity's figures for one step and sex stand among all the numbers of a projection. The last age, origin and
 * destination are totals.
 *
 * @param whole whether each pair of regions is kept for each age; if not, pairs are kept for all ages together
 */
record ProjectionArraySlice(int groups, int origins, int destinations, boolean whole) {
    long size() {
        long pairs = (origins + 1L) * (destinations + 1);
        return whole ? (groups + 1) * pairs : pairs + (long) groups * (origins + destinations + 1);
    }

    /** The place of a figure, or −1 if it is not kept. */
    int place(int group, int from, int to) {
        if (whole || group == groups) {
            return ((whole ? group : 0) * (origins + 1) + from) * (destinations + 1) + to;
        }
        int margins = (origins + 1) * (destinations + 1) + group * (origins + destinations + 1);
        return from == origins ? margins + origins + to : to == destinations ? margins + from : -1;
    }

    /** A quantity without origins is entered under their total, which is then origin 0. */
    void add(double[] numbers, int offset, int group, int from, int to, double amount) {
        if (whole) {
            numbers[offset + place(group, from, to)] += amount;
        } else {
            numbers[offset + place(groups, from, to)] += amount;
            numbers[offset + place(group, from, destinations)] += amount;
            numbers[offset + place(group, origins, to)] += amount;
        }
    }

    /** The same for an amount to each destination. */
    void add(double[] numbers, int offset, int group, int from, double[] amounts) {
        int pairs = offset + place(whole ? group : groups, from, 0);
        for (int to = 0; to < destinations; to++) {
            numbers[pairs + to] += amounts[to];
        }
        if (!whole) {
            int arrivals = offset + place(group, origins, 0);
            double sum = 0;
            for (int to = 0; to < destinations; to++) {
                numbers[arrivals + to] += amounts[to];
                sum += amounts[to];
            }
            numbers[offset + place(group, from, destinations)] += sum;
        }
    }

    /** The first destination whose figure is kept. Those of all later ones are too. */
    int firstKept(int group, int from) {
        return whole || group == groups || from == origins ? 0 : destinations;
    }

    /** Fills in the totals. */
    void close(double[] numbers, int offset) {
        for (int group = 0; group <= groups; group++) {
            boolean pairsKept = whole ? group < groups : group == groups;
            for (int from = 0; from < origins && pairsKept; from++) {
                for (int to = 0; to < destinations; to++) {
                    double amount = numbers[offset + place(group, from, to)];
                    numbers[offset + place(group, from, destinations)] += amount;
                    numbers[offset + place(group, origins, to)] += amount;
                }
            }
            for (int to = 0; to < destinations && (pairsKept || !whole); to++) {
                numbers[offset + place(group, origins, destinations)] += numbers[offset + place(group, origins, to)];
            }
            for (int k = 0; whole && pairsKept && k < (origins + 1) * (destinations + 1); k++) {
                numbers[offset + place(groups, 0, 0) + k] += numbers[offset + place(group, 0, 0) + k];
            }
        }
    }
}
