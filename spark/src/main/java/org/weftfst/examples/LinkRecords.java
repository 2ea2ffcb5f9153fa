package org.weftfst.examples;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.EditModel;
import org.weftfst.spark.SparkTraining;
import org.weftfst.spark.SparkWeft;

/**
 * Learns how strings get misspelled, and then matches a file of them to a register, all on Spark.
 * Each input is a file or a folder of them: rows of {@code intended<TAB>typed}, rows of {@code
 * word<TAB>count}, and a query on each line.
 */
public final class LinkRecords {
  private LinkRecords() {}

  /** Takes pairs, a register, queries, and the folder and the model file to write. */
  public static void main(String[] args) throws IOException {
    if (args.length != 5) {
      System.err.println("usage: LinkRecords PAIRS REGISTER QUERIES OUTPUT_FOLDER MODEL");
      System.exit(2);
    }
    SparkSession spark = SparkSession.builder().appName("LinkRecords").getOrCreate();
    try {
      Dataset<Row> pairs = table(spark, args[0], "intended string, typed string");
      EditModel model = SparkTraining.train(ConditionalModel.trainer(), pairs);
      model.save(Path.of(args[4]));

      Dataset<Row> register = table(spark, args[1], "word string, count double");
      Dataset<Row> queries = spark.read().text(args[2]).toDF("typed");
      SparkWeft weft = SparkWeft.on(spark).model(model).unknownRate(0.05).skipOverLimit(true);
      weft.match(queries, "typed", register, 3).write().json(args[3]);
      System.out.println(weft.skipped() + " queries were too long");
    } finally {
      spark.stop();
    }
  }

  private static Dataset<Row> table(SparkSession spark, String path, String columns) {
    return spark
        .read()
        .option("sep", "\t")
        .option("quote", "")
        .option("mode", "FAILFAST")
        .schema(columns)
        .csv(path);
  }
}
