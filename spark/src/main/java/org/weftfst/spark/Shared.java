package org.weftfst.spark;

import java.io.IOException;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/** A value that each executor makes once, from a broadcast. */
record Shared<T>(Broadcast<Lazy<T>> broadcast) implements Serializable {
  static <T> Shared<T> of(SparkSession spark, Lazy.Maker<T> maker) {
    return broadcast(spark, new Lazy<>(maker, null));
  }

  /** Also makes the value here, so that a mistake is reported at once and not by every task. */
  static <T> Shared<T> checked(SparkSession spark, Lazy.Maker<T> maker) throws IOException {
    return broadcast(spark, new Lazy<>(maker, maker.make()));
  }

  private static <T> Shared<T> broadcast(SparkSession spark, Lazy<T> value) {
    return new Shared<>(JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(value));
  }

  T get() {
    return broadcast.value().get();
  }
}
