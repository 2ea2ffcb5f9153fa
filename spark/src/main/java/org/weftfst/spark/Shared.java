package org.weftfst.spark;

import java.io.IOException;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** A value that each executor makes once, from a broadcast. */
final class Shared<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private final Broadcast<Lazy<T>> broadcast;

  /** On the driver, this keeps Spark from cleaning up the broadcasts that the value is made of. */
  private final transient @Nullable Lazy<T> original;

  private Shared(SparkSession spark, Lazy<T> value) {
    broadcast = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(value);
    original = value;
  }

  static <T> Shared<T> of(SparkSession spark, Lazy.Maker<T> maker) {
    return new Shared<>(spark, new Lazy<>(maker, null));
  }

  /** Also makes the value here, so that a mistake is reported at once and not by every task. */
  static <T> Shared<T> checked(SparkSession spark, Lazy.Maker<T> maker) {
    Lazy<T> value = new Lazy<>(maker, null);
    value.get();
    return new Shared<>(spark, value);
  }

  /** As {@link #checked}, for a value that is read from a file's bytes. */
  static <T> Shared<T> read(SparkSession spark, Lazy.Maker<T> maker) throws IOException {
    return new Shared<>(spark, new Lazy<>(maker, maker.make()));
  }

  T get() {
    return (original == null ? broadcast.value() : original).get();
  }

  void destroy() {
    broadcast.destroy();
  }
}
