package org.sojourn.io.internal.histories;

import java.util.Arrays;

/**
 * A growing column of numbers, each kept exactly and in as few bits as its neighbours allow. Ids, lines, states and ages
 * with few decimals take a byte or two, and a column that never varies takes nothing. It grows without copying.
 */
public final class PackedNumbers {
    private static final int BLOCK_BITS = 12;
    private static final int BLOCK = 1 << BLOCK_BITS;
    private static final double[] SCALES = {1, 1e2, 1e4, 1e6};
    /** In place of a scale: the numbers are kept by their bits. */
    private static final double BITS = 0;

    private Block[] blocks = new Block[1];
    private final double[] latest = new double[BLOCK];
    private int count;
    private long bytes;

    /** Each number is (least + its own so many bits) / scale. */
    @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared or shown.
    private record Block(double scale, long least, int width, long mask, long[] words) {
        long whole(int at) {
            if (width == 0) {
                return least;
            }
            int bit = at * width;
            // A shift takes its distance modulo 64.
            long own = (words[bit >> 6] >>> bit) | (words[(bit >> 6) + 1] << 1 << ~bit);
            return least + (own & mask);
        }

        double get(int at) {
            return scale == BITS
                    ? Double.longBitsToDouble(whole(at))
                    : scale == 1 ? (double) whole(at) : whole(at) / scale;
        }
    }

    void add(double number) {
        latest[count++ % BLOCK] = number;
        if (count % BLOCK == 0) {
            if (count / BLOCK > blocks.length) {
                blocks = Arrays.copyOf(blocks, 2 * blocks.length);
            }
            blocks[count / BLOCK - 1] = packed();
        }
    }

    private Block packed() {
        // Most columns of most files never vary, and their first number then stands for all.
        int distinct = Arrays.equals(latest, 1, BLOCK, latest, 0, BLOCK - 1) ? 1 : BLOCK;
        long[] wholes = new long[distinct];
        double scale = Arrays.stream(SCALES)
                .filter(own -> keepsAll(own, wholes))
                .findFirst()
                .orElse(BITS);
        long least = Long.MAX_VALUE;
        long most = Long.MIN_VALUE;
        for (int at = 0; at < distinct; at++) {
            wholes[at] = scale == BITS ? Double.doubleToLongBits(latest[at]) : wholes[at];
            least = Math.min(least, wholes[at]);
            most = Math.max(most, wholes[at]);
        }
        int width = Long.SIZE - Long.numberOfLeadingZeros(most - least);
        long[] words = new long[BLOCK / Long.SIZE * width + 2];
        for (int at = 0, bit = 0; at < distinct; at++, bit += width) {
            words[bit >> 6] |= (wholes[at] - least) << bit;
            words[(bit >> 6) + 1] |= (wholes[at] - least) >>> 1 >>> ~bit;
        }
        bytes += (long) Long.BYTES * words.length + 64;
        return new Block(scale, least, width, width == 0 ? 0 : -1L >>> -width, words);
    }

    /** Fills in the wholes on the way. */
    private boolean keepsAll(double scale, long[] wholes) {
        for (int at = 0; at < wholes.length; at++) {
            wholes[at] = (long) Math.rint(latest[at] * scale);
            if (Double.doubleToRawLongBits(scale == 1 ? (double) wholes[at] : wholes[at] / scale)
                    != Double.doubleToRawLongBits(latest[at])) {
                return false;
            }
        }
        return true;
    }

    public double get(int at) {
        return at < (count & -BLOCK) ? blocks[at >> BLOCK_BITS].get(at & (BLOCK - 1)) : latest[at & (BLOCK - 1)];
    }

    /** Of a column that has only whole numbers. */
    int whole(int at) {
        return at < (count & -BLOCK) ? (int) blocks[at >> BLOCK_BITS].whole(at & (BLOCK - 1)) : (int) get(at);
    }

    int count() {
        return count;
    }

    /** Of the memory that grows with the count. */
    long bytes() {
        return bytes;
    }
}
