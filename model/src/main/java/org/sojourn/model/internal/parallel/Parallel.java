package org.sojourn.model.internal.parallel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sojourn.model.BadInputException;

/** The one way Sojourn runs work on several threads. */
public final class Parallel {
    private static final int MOST_THREADS = 4096;
    private static final int MOST_IN_BATCH = 16;
    private static final int LEAST_BATCHES_PER_THREAD = 256;

    private Parallel() {}

    public static int checkedThreads(int threads) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new BadInputException(
                    "cannot run on " + threads + " threads; give a number from 1 to " + MOST_THREADS);
        }
        return threads;
    }

    /**
     * Runs tasks 0 to count − 1 and hands their results to the calling thread in that order, so that sums do not
     * depend on the number of threads. Only a few results wait at any time, so memory does not grow with the count.
     */
    public static <T> void inOrder(long count, int threads, LongFunction<T> task, Consumer<T> consumer) {
        inOrder((int) Math.min(threads, count), LongStream.range(0, count).iterator(), task::apply, consumer);
    }

    /**
     * The same for tasks that may each take less time than waking a thread does. Where there are thousands, a thread takes
     * several at a time.
     */
    public static <T> void inOrderInBatches(int count, int threads, IntFunction<T> task, Consumer<T> consumer) {
        int size = Math.max(1, Math.min(MOST_IN_BATCH, count / threads / LEAST_BATCHES_PER_THREAD));
        inOrder(
                (count + size - 1) / size,
                threads,
                batch -> IntStream.range((int) batch * size, Math.min(count, ((int) batch + 1) * size))
                        .mapToObj(task)
                        .toList(),
                results -> results.forEach(consumer));
    }

    /** The same for any inputs, which the calling thread takes in turn. */
    static <I, T> void inOrder(int workers, Iterator<I> inputs, Function<I, T> task, Consumer<T> consumer) {
        if (workers <= 1) {
            inputs.forEachRemaining(input -> consumer.accept(task.apply(input)));
            return;
        }
        ExecutorService pool = Executors.newFixedThreadPool(workers, Parallel::daemon);
        try {
            Deque<Future<T>> waiting = new ArrayDeque<>();
            while (inputs.hasNext() || !waiting.isEmpty()) {
                while (inputs.hasNext() && waiting.size() < 2L * workers) {
                    I input = inputs.next();
                    waiting.add(pool.submit(() -> task.apply(input)));
                }
                consumer.accept(resultOf(waiting.remove()));
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "sojourn-worker");
        thread.setDaemon(true);
        return thread;
    }

    private static <T> T resultOf(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }
}
