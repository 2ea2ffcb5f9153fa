package org.weftfst.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.ContextualModel;
import org.weftfst.edit.ContextualTrainer;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.NgramModel;
import org.weftfst.edit.Normalization;
import org.weftfst.edit.PairHmmModel;
import org.weftfst.edit.TrainableFst;
import org.weftfst.edit.TrainedFst;
import org.weftfst.edit.Trainer;
import org.weftfst.pairs.Pair;

@ExtendWith(Cluster.class)
class TrainingIT {
  /**
   * Compares the costs of pairs that training did not see, under a model's file and its first pass.
   */
  private static void assertSameModel(Object expected, Object found) throws IOException {
    EditModel local = stored(expected);
    EditModel remote = stored(found);
    assertEquals(local.toString(), remote.toString());
    for (Pair pair : Cluster.TESTS) {
      String x = pair.input();
      String y = pair.output();
      assertEquals(local.distance(x, y), remote.distance(x, y), 1e-11);
      assertEquals(local.memoryless().distance(x, y), remote.memoryless().distance(x, y), 1e-11);
    }
  }

  private static EditModel stored(Object trained) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    (trained instanceof TrainedFst fst ? fst.asEditModel() : (EditModel) trained).save(bytes);
    return EditModel.load(new ByteArrayInputStream(bytes.toByteArray()), "trained");
  }

  static Stream<Arguments> trainers() {
    TrainableFst topology =
        TrainableFst.of(ConditionalModel.trainer().iterations(1).train(Cluster.TYPOS).toFst());
    return Stream.of(
        Arguments.of(ConditionalModel.trainer().iterations(4), 1),
        Arguments.of(ConditionalModel.trainer().iterations(4), 7),
        Arguments.of(PairHmmModel.trainer(3).iterations(2), 3),
        Arguments.of(topology.trainer(Normalization.CONDITIONAL).iterations(3), 3),
        Arguments.of(ContextualModel.trainer().window(1, 1, 0), 2),
        Arguments.of(ContextualModel.trainer().iterations(2), 7));
  }

  @ParameterizedTest
  @MethodSource("trainers")
  void theModelIsThatOfOneMachine(Trainer<?, ?> trainer, int shards) throws IOException {
    assertSameModel(
        trainer.train(Cluster.TYPOS),
        SparkTraining.train(trainer, Cluster.pairs(Cluster.TYPOS), shards));
    assertEquals(0, Cluster.SPARK.sparkContext().getPersistentRDDs().size());
  }

  /** Returns the processes that this JVM's workers have started. */
  private static List<ProcessHandle> executors() {
    return ProcessHandle.current()
        .descendants()
        .filter(
            process ->
                process.info().commandLine().orElse("").contains("CoarseGrainedExecutorBackend"))
        .toList();
  }

  @Test
  void killingAnExecutorChangesNothing() throws IOException {
    ContextualTrainer trainer = ContextualModel.trainer().window(1, 1, 1).iterations(5);
    EditModel expected = trainer.train(Cluster.TYPOS);
    List<ProcessHandle> killed = new ArrayList<>();
    trainer.listener(
        progress -> {
          if (progress.iteration() == 2) {
            assertEquals(2, executors().size());
            assertTrue(Cluster.SPARK.sparkContext().getRDDStorageInfo().length > 0);
            ProcessHandle victim = ProcessHandle.of(executors().get(0).pid()).orElseThrow();
            assertTrue(victim.destroyForcibly());
            killed.add(victim);
          }
        });
    assertSameModel(expected, SparkTraining.train(trainer, Cluster.pairs(Cluster.TYPOS), 4));
    assertFalse(killed.get(0).isAlive());
  }

  @Test
  void aTableNeedsNoCountsNorANumberOfShards() throws IOException {
    Trainer<?, ?> trainer = JointModel.trainer().iterations(2);
    assertSameModel(
        trainer.train(Cluster.TYPOS),
        SparkTraining.train(trainer, Cluster.pairs(Cluster.TYPOS).drop("n")));
  }

  @Test
  void badTablesAndKindsAreRefusedWithTheCause() {
    Dataset<Row> pairs = Cluster.pairs(Cluster.TESTS);
    Map.of(
            "two columns of strings", pairs.select("n", "x", "y"),
            "has a null in the row", pairs.selectExpr("x", "cast(null as string)"),
            "has the count -1", pairs.selectExpr("x", "y", "-1"),
            "there are no training pairs", pairs.limit(0))
        .forEach(
            (cause, table) -> {
              Exception e =
                  assertThrows(
                      IllegalArgumentException.class,
                      () -> SparkTraining.train(JointModel.trainer(), table));
              assertTrue(e.getMessage().contains(cause), e.getMessage());
            });
    Exception e =
        assertThrows(
            UnsupportedOperationException.class,
            () -> SparkTraining.train(NgramModel.trainer(), pairs));
    assertTrue(e.getMessage().startsWith("an n-gram model cannot"), e.getMessage());
  }
}
