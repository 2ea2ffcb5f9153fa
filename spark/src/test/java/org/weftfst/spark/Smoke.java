package org.weftfst.spark;

import java.io.IOException;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.weftfst.edit.ContextualModel;
import org.weftfst.edit.EditModel;
import org.weftfst.lexicon.Lexicon;

/** Uses each part of the module once, under spark-submit. It needs no test library. */
public final class Smoke {
  private Smoke() {}

  public static void main(String[] args) throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    try {
      Dataset<Row> pairs =
          spark
              .sql(
                  "select * from values ('cat', 'cta'), ('cart', 'crat'), ('dog', 'dgo') as t(x,"
                      + " y)")
              .repartition(2);
      EditModel model =
          SparkTraining.train(ContextualModel.trainer().window(1, 1, 0).iterations(2), pairs);
      SparkWeft weft =
          SparkWeft.on(spark)
              .model(model)
              .lexicon(Lexicon.of(List.of("cat", "dog")))
              .grammar("a -> u")
              .unknownRate(1e-6)
              .registerSql("");
      Dataset<Row> matched = weft.match(pairs, "y", pairs.select("x"), 1, 2);
      System.out.println(spark.version().charAt(0) + " " + model.distance("cat", "cta"));
      System.out.println(
          matched
              .where("x = 'cat'")
              .selectExpr(
                  "matches.words[0].text",
                  "distance(x, y)",
                  "align(x, y).edits[0].input",
                  "correct(y, 1)[0].text",
                  "size(transduce(x, 2))",
                  "rewrite(x, 1)[0].text",
                  "spell(concat('teh ', x))")
              .first()
              .mkString(" "));
    } finally {
      spark.stop();
    }
  }
}
