package org.weftfst.build;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.weftfst.fixtures.Errors.assertFails;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weftfst.fixtures.Machines;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.symbols.SymbolTable;

class LazyFstBuilderTest {
  @Test
  void anInfiniteMachineExpandsOnlyWhatIsAskedForAndOnlyOnce() {
    List<String> expanded = new ArrayList<>();
    Fst<Double> fst =
        LazyFstBuilder.of(TROPICAL, "")
            .symbols(SymbolTable.of("a", "b"), SymbolTable.of())
            .names(word -> "after " + word)
            .build(
                (word, state) -> {
                  expanded.add(word);
                  state.arc(word + "a", "a", "", 1.0).arc(word + "b", "b", "", 2.0).accept(7.0);
                });
    assertEquals(List.of("1:0/1.0>1", "2:0/2.0>2"), Machines.arcs(fst, 0));
    assertEquals(7.0, fst.finalWeight(2));
    assertEquals(7.0, fst.finalWeight(0));
    assertEquals(Optional.of("after bb"), fst.stateName(4));
    assertEquals(List.of("", "b"), expanded);
  }

  @Test
  void storingStopsAtTheSizeLimit() {
    assertEquals(10, Machines.lazyChain(10).stored(21).arcCount());
    assertFails(
        LimitExceededException.class, "more than 20", () -> Machines.lazyChain(10).stored(20));
    assertFails(
        LimitExceededException.class, "more than 1000", () -> Machines.lazyChain(-1).stored(1000));
  }

  @Test
  void badArcsAndUnmetStatesAreRefused() {
    LazyFstBuilder<Integer, Double> builder = LazyFstBuilder.of(TROPICAL, 0);
    assertFails(
        IllegalArgumentException.class,
        "NaN",
        builder.build((n, state) -> state.arc(0, 1, 1, Double.NaN))::stored);
    assertFails(
        IllegalArgumentException.class,
        "symbol \"a\"",
        builder.build((n, state) -> state.arc(0, "a", "a", 0.0))::stored);
    assertFails(IndexOutOfBoundsException.class, "state", () -> Machines.lazyChain(5).arcs(3));
  }

  @Test
  void threadsThatExploreAtOnceSeeOneMachine() throws Exception {
    int size = 20_011;
    Fst<Double> fst =
        LazyFstBuilder.of(TROPICAL, 0)
            .build(
                (n, state) ->
                    state
                        .arc((2 * n) % size, 1, 1, 0.0)
                        .arc((2 * n + 1) % size, 2, 2, 0.0)
                        .accept((double) n));
    List<Callable<Integer>> walks =
        IntStream.range(0, 4)
            .<Callable<Integer>>mapToObj(seed -> () -> walk(fst, size, new Random(seed)))
            .toList();
    ExecutorService threads = Executors.newFixedThreadPool(walks.size());
    try {
      for (Future<Integer> wrongStates : threads.invokeAll(walks)) {
        assertEquals(0, wrongStates.get());
      }
    } finally {
      threads.shutdown();
    }
    assertEquals(size, fst.stored().stateCount());
  }

  /** Walks at random, and counts the states whose final weight is not the number walked to. */
  private static int walk(Fst<Double> fst, int size, Random random) {
    int wrong = 0;
    int number = 0;
    ArcCursor<Double> arc = fst.arcs(fst.start());
    for (int step = 0; step < 30_000; step++) {
      int bit = random.nextInt(2);
      for (int skipped = 0; skipped <= bit; skipped++) {
        arc.next();
      }
      number = (2 * number + bit) % size;
      wrong += fst.finalWeight(arc.target()) == number ? 0 : 1;
      arc.reset(arc.target());
    }
    return wrong;
  }
}
