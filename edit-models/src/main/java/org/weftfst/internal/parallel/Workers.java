package org.weftfst.internal.parallel;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import org.weftfst.internal.Interrupts;

/**
 * Threads that work on items at once, and hand over the results in the items' order. A copy that is
 * sent to another machine has one, since a cluster runs a task on each core.
 */
public final class Workers implements AutoCloseable, Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_THREADS = 1024;

  private final int threads;
  private final transient ExecutorService pool;

  public Workers(int threads) {
    this.threads = Math.min(checkThreads(threads), MAX_THREADS);
    pool =
        Executors.newFixedThreadPool(
            this.threads,
            task -> {
              Thread thread = new Thread(task, "weft-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  private Object readResolve() {
    return new Workers(1);
  }

  public int threads() {
    return threads;
  }

  public static int allCores() {
    return Runtime.getRuntime().availableProcessors();
  }

  public static int checkThreads(int threads) {
    checkArgument(threads >= 1, "the number of threads must be at least 1, not %s", threads);
    return threads;
  }

  /**
   * Applies a function to the items, and passes each result to the consumer on the calling thread.
   * Only a few results for each thread are alive at a time.
   *
   * @throws CancellationException if the calling thread is interrupted
   */
  public <T, R> void forEach(
      List<T> items, Function<? super T, R> function, Consumer<? super R> consumer) {
    Deque<Future<R>> pending = new ArrayDeque<>();
    int next = 0;
    while (next < items.size() || !pending.isEmpty()) {
      Interrupts.check();
      if (threads == 1 || items.size() == 1) {
        consumer.accept(function.apply(items.get(next++)));
      } else if (next < items.size() && pending.size() < 3 * threads) {
        T item = items.get(next++);
        pending.add(pool.submit(() -> function.apply(item)));
      } else {
        consumer.accept(await(pending.remove()));
      }
    }
  }

  /** Returns the function's result for each item, for items too small to be a task each. */
  public <T, R> List<R> map(List<T> items, Function<? super T, R> function) {
    List<R> results = new ArrayList<>(items.size());
    forEach(chunks(items, 16), chunk -> chunk.stream().<R>map(function).toList(), results::addAll);
    return results;
  }

  /** Cuts items into at most 64 chunks, in a way that depends on nothing but their number. */
  public static <T> List<List<T>> chunks(List<T> items, int leastSize) {
    return Lists.partition(items, Math.max(leastSize, (items.size() + 63) / 64));
  }

  private static <R> R await(Future<R> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      if (cause != null) {
        Throwables.throwIfUnchecked(cause);
      }
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
