package org.weftfst.edit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Lists;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.weftfst.context.Window;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.ops.Fsts;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;
import org.weftfst.pairs.Shards;
import org.weftfst.testing.Available;

/** Training on shards, through a cluster that is simulated as harshly as its contract allows. */
class ShardedTrainingTest {
  private static final List<Pair> TYPOS = typos();

  /** Keeps no shard, serializes all that travels, and merges in a random order. */
  private record Cluster<S>(List<Supplier<S>> shards, Random random) implements Shards<S> {
    @Override
    public void release() {
      shards.replaceAll(
          shard ->
              () -> {
                throw new AssertionError("used after its release");
              });
    }

    @Override
    public <T> Shards<T> map(Task<S, T> task) {
      Task<S, T> sent = copy(task);
      List<Supplier<T>> made = new ArrayList<>();
      IntStream.range(0, shards.size())
          .forEach(k -> made.add(forgetful(() -> sent.apply(shards.get(k).get()))));
      return new Cluster<>(made, random);
    }

    private <T> Supplier<T> forgetful(Supplier<T> maker) {
      List<T> kept = new ArrayList<>();
      return () -> {
        if (kept.isEmpty() || random.nextInt(20) == 0) {
          kept.add(0, maker.get());
        }
        return kept.get(0);
      };
    }

    @Override
    public <R> R reduce(Task<S, R> task, Merge<R> merge) {
      List<R> results = new ArrayList<>();
      shards.forEach(shard -> results.add(copy(copy(task).apply(shard.get()))));
      while (results.size() > 1) {
        Collections.shuffle(results, random);
        results.add(copy(merge).apply(results.remove(0), results.remove(0)));
      }
      return results.get(0);
    }
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      }
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /** Deals the pairs out at random, and leaves one shard empty. */
  private static Shards<List<Pair>> sharded(List<Pair> pairs, int count) {
    Random random = new Random(count);
    List<Pair> shuffled = new ArrayList<>(pairs);
    Collections.shuffle(shuffled, random);
    List<Supplier<List<Pair>>> shards = new ArrayList<>(List.of(List::of));
    Lists.partition(shuffled, 1 + pairs.size() / count).forEach(shard -> shards.add(() -> shard));
    return new Cluster<>(shards, random);
  }

  private static List<Pair> typos() {
    try {
      List<Pair> all = Pairs.read(Available.root().resolve("sample/typos.train.tsv"));
      return IntStream.range(0, 600)
          .mapToObj(k -> new Pair(all.get(45 * k).input(), all.get(45 * k).output(), k % 7 * 0.3))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Only the shortcut for memoryless models, which a first pass is too, rounds differently. */
  private static void assertSameModel(Object expected, Object found) throws IOException {
    if (expected instanceof TrainedFst fst) {
      assertEquals(fst.weights(), ((TrainedFst) found).weights());
      assertSameModel(
          fst.asEditModel().memoryless(), ((TrainedFst) found).asEditModel().memoryless());
    } else if (expected instanceof MemorylessModel model) {
      Map<Edit, Double> table = ((MemorylessModel) found).probabilities();
      assertEquals(model.probabilities().keySet(), table.keySet());
      model.probabilities().forEach((edit, p) -> assertEquals(p, table.get(edit), 1e-11 * p));
    } else {
      assertArrayEquals(file((EditModel) expected), file((EditModel) found));
    }
  }

  private static byte[] file(EditModel model) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    model.save(bytes);
    return bytes.toByteArray();
  }

  private static TrainableFst topology() {
    return TrainableFst.of(ConditionalModel.trainer().iterations(1).train(TYPOS).toFst());
  }

  /** Has tied features, arcs for unknown symbols, and a cycle that reads and writes nothing. */
  private static TrainableFst byHand() {
    TrainableFst.Builder machine =
        TrainableFst.builder()
            .accept(0, "stop")
            .arc(0, 1, "", "", "away")
            .arc(1, 0, "", "", "back");
    for (String symbol : List.of("e", "a", EditModel.UNKNOWN)) {
      machine
          .arc(0, 0, symbol, symbol, "copy")
          .arc(1, 1, symbol, "", "delete", "error")
          .arc(0, 1, "", symbol, "insert", "error");
    }
    return machine.build();
  }

  static Stream<Trainer<?, ?>> trainers() {
    List<Pair> dev = List.of(new Pair("receive", "recieve"), new Pair("naïve", "naive", 2));
    return Stream.of(
        ConditionalModel.trainer(),
        ConditionalModel.trainer().viterbi(true).dev(dev),
        JointModel.trainer().tied().restarts(2),
        LengthModel.trainer().iterations(3),
        TransposingModel.trainer().iterations(3),
        PairHmmModel.trainer(3).iterations(3),
        ContextualModel.trainer(),
        ContextualModel.trainer()
            .window(1, 1, 0)
            .dev(dev)
            .features(ContextualModels.noise(new Window(0, 1, 0), 1)),
        ContextualModel.trainer()
            .window(0, 1, 1)
            .method(LogLinearTrainer.Method.GRADIENT)
            .iterations(3),
        topology().trainer(Normalization.CONDITIONAL),
        byHand().trainer(Normalization.CONDITIONAL).iterations(3),
        topology().trainer(Normalization.JOINT).l2(0.1).dev(dev));
  }

  @ParameterizedTest
  @MethodSource("trainers")
  void anyShardsInAnyOrderGiveTheModelOfOneMachine(Trainer<?, ?> trainer) throws IOException {
    assertSameModel(trainer.train(TYPOS), trainer.trainSharded(sharded(TYPOS, 3)));
  }

  @Test
  void whatNeedsAllPairsInOnePlaceIsRefusedByName() {
    Map.<String, Trainer<?, ?>>of(
            "an n-gram model", NgramModel.trainer(),
            "a neural model", NeuralModel.trainer(),
            "an ensemble", EnsembleModel.trainer(),
            "a global contextual model", ContextualModel.trainer().global(true),
            "a global topology", topology().trainer(Normalization.GLOBAL),
            "a topology between fixed machines",
                topology().trainer(Normalization.JOINT).after(Fsts.acceptor("a")))
        .forEach(
            (name, trainer) -> {
              Exception e =
                  assertThrows(
                      UnsupportedOperationException.class,
                      () -> trainer.trainSharded(sharded(TYPOS, 2)));
              assertTrue(e.getMessage().startsWith(name + " cannot"), e.getMessage());
            });
  }

  @Test
  void badPairsAreRefusedAsOnOneMachine() {
    assertThrows(
        IllegalArgumentException.class,
        () -> JointModel.trainer().trainSharded(sharded(List.of(new Pair("a", "b", 0)), 2)));
    assertThrows(
        LimitExceededException.class,
        () ->
            JointModel.trainer()
                .trainSharded(sharded(List.of(new Pair("a".repeat(20_001), "b")), 2)));
  }
}
