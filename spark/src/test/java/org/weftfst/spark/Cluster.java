package org.weftfst.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.weftfst.english.English;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;

/** Two executor processes on loopback, which have Spark's own jars and Weft's shipped ones. */
final class Cluster implements BeforeAllCallback {
  static final Path ROOT = Available.root();
  static final List<Pair> TYPOS = every(14, "typos.train.tsv");
  static final List<Pair> TESTS = every(12, "typos.test.tsv");
  static final String TEST_JAR = testJar();
  static final SparkSession SPARK = start();

  /**
   * Stops the cluster after the last test. If the JVM just exited, its workers would fight that.
   */
  @Override
  public void beforeAll(ExtensionContext context) {
    context
        .getRoot()
        .getStore(ExtensionContext.Namespace.GLOBAL)
        .getOrComputeIfAbsent(Cluster.class, key -> (AutoCloseable) SPARK::stop);
  }

  /** Returns the folder of Spark 3 or 4. */
  static Path home(int version) {
    return Path.of(Shell.run(ROOT, "spark/runtime/install " + version).strip());
  }

  static String jarOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (URISyntaxException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns a jar of these tests, for the few that run code of their own in Spark. */
  private static String testJar() {
    Path jar = ROOT.resolve("spark/target/tests.jar");
    Shell.run(ROOT, "jar cf '" + jar + "' -C '" + jarOf(Smoke.class) + "' org");
    return jar.toString();
  }

  private static SparkSession start() {
    System.setProperty(
        "log4j2.configurationFile", home(3).resolve("conf/log4j2.properties").toString());
    return SparkSession.builder()
        .master("local-cluster[2,1,1024]")
        .config(
            "spark.jars", String.join(",", jarOf(SparkWeft.class), jarOf(English.class), TEST_JAR))
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.ui.enabled", false)
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.default.parallelism", 2)
        .config("spark.locality.wait", "200ms")
        .config("spark.shuffle.io.maxRetries", 0)
        .config("spark.scheduler.minRegisteredResourcesRatio", 1)
        .config("spark.cores.max", 2)
        .config("spark.sql.warehouse.dir", ROOT.resolve("spark/target/warehouse").toString())
        .getOrCreate();
  }

  private static List<Pair> every(int step, String file) {
    try {
      List<Pair> all = Pairs.read(ROOT.resolve("sample").resolve(file));
      return IntStream.range(0, all.size() / step).mapToObj(k -> all.get(step * k)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a table whose rows are computed on the executors. */
  static Dataset<Row> table(String columns, Stream<Row> rows) {
    return SPARK.createDataFrame(
        JavaSparkContext.fromSparkContext(SPARK.sparkContext()).parallelize(rows.toList(), 2),
        StructType.fromDDL(columns));
  }

  static Dataset<Row> pairs(List<Pair> pairs) {
    return table(
        "x string, y string, n double",
        pairs.stream().map(pair -> RowFactory.create(pair.input(), pair.output(), pair.count())));
  }

  static Dataset<Row> strings(List<String> strings) {
    return table("y string", strings.stream().map(y -> RowFactory.create(new Object[] {y})));
  }
}
