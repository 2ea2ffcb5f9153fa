package org.weftfst.pairs;

import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * Data in parts that may lie on several machines, as a Spark RDD's partitions do. This is all that
 * {@code Trainer.trainSharded} needs of a cluster: a trainer prepares each shard of the pairs with
 * {@link #map}, and adds up their expected counts with {@link #reduce}.
 *
 * <p>There is at least one shard. Tasks, merges and the results of {@code reduce} can be sent by
 * Java serialization, among machines that have the same release of Weft. What {@code map} makes
 * cannot, but a task gives the same result whenever it is run, so a lost shard can be made again.
 *
 * @param <S> what one shard holds
 */
public interface Shards<S> {
  /**
   * Work on one shard, which it does not change. Several threads may run it at once.
   *
   * @param <S> the shard
   * @param <R> the result
   */
  @FunctionalInterface
  interface Task<S, R> extends Function<S, R>, Serializable {}

  /**
   * Combines two results, and may change either to do so.
   *
   * @param <R> the result
   */
  @FunctionalInterface
  interface Merge<R> extends BinaryOperator<R>, Serializable {}

  /**
   * Returns the shards that a task makes of these. They may be reduced many times, so keep them.
   */
  <T> Shards<T> map(Task<S, T> task);

  /** Runs a task on each shard, and merges the results in any order and grouping. */
  <R> R reduce(Task<S, R> task, Merge<R> merge);

  /**
   * Says that these shards, and all that were made of them, will not be used again. A trainer
   * releases only some, so whoever gave it the first shards should release those when training
   * ends.
   */
  default void release() {}
}
