package org.weftfst.build;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Errors.assertFails;
import static org.weftfst.fixtures.Machines.assertIdentical;
import static org.weftfst.semiring.Semirings.BOOLEAN;
import static org.weftfst.semiring.Semirings.TROPICAL;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.weftfst.fixtures.Machines;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.testing.Seeded;

class FstBuilderTest {
  private final FstBuilder<Double> builder = FstBuilder.of(TROPICAL);

  @Seeded
  void arcsComeInAnyOrderAndEachStateKeepsItsOwn(@ForAll long seed) {
    Random random = new Random(seed);
    FstBuilder<Boolean> shuffled = FstBuilder.of(BOOLEAN).start(4);
    List<List<String>> expected =
        IntStream.range(0, 5).<List<String>>mapToObj(state -> new ArrayList<>()).toList();
    for (int arc = 0; arc < 30; arc++) {
      int source = random.nextInt(5);
      int target = random.nextInt(5);
      boolean weight = random.nextBoolean();
      shuffled.arc(source, target, arc, 30 - arc, weight);
      expected.get(source).add(arc + ":" + (30 - arc) + "/" + weight + ">" + target);
    }
    Fst<Boolean> fst = shuffled.build();
    assertEquals(
        expected, IntStream.range(0, 5).mapToObj(state -> Machines.arcs(fst, state)).toList());
  }

  @Test
  void mentioningAStateCreatesThoseBelowIt() {
    assertEquals(Fst.NO_STATE, builder.build().start());
    StoredFst<Double> fst = builder.accept(20, 1.5).build();
    assertEquals(0, fst.start());
    assertEquals(21, fst.stateCount());
    assertEquals(1.5, fst.finalWeight(20));
    assertEquals(TROPICAL.zero(), fst.finalWeight(19));
    assertEquals(21, builder.addState());
  }

  @Test
  void newSymbolsShareOneTable() {
    Fst<Double> fst = builder.arc(0, 0, "a", "b").arc(0, 0, "b", "").build();
    assertEquals(List.of("1:2/0.0>0", "2:0/0.0>0"), Machines.arcs(fst, 0));
    assertEquals(Optional.of(SymbolTable.of("a", "b")), fst.inputSymbols());
    assertEquals(fst.inputSymbols(), fst.outputSymbols());
  }

  @Test
  void givenTablesGrowApartAndMixWithNumbers() {
    Fst<Double> fst =
        builder
            .symbols(SymbolTable.of("a"), SymbolTable.of("x"))
            .arc(0, 0, 1, 1)
            .arc(0, 0, "a", "y")
            .build();
    assertEquals(Optional.of(SymbolTable.of("a")), fst.inputSymbols());
    assertEquals(Optional.of(SymbolTable.of("x", "y")), fst.outputSymbols());
  }

  @Test
  void aLabelCannotHaveTwoMeanings() {
    builder.arc(0, 0, 1, 1).arc(0, 0, "a", "a");
    assertFails(IllegalStateException.class, "label 1 has no symbol", builder::build);
    assertFails(
        IllegalStateException.class,
        "must come before",
        () -> builder.symbols(SymbolTable.of(), SymbolTable.of()));
  }

  @Test
  void aBuiltMachineIgnoresLaterChanges() {
    StoredFst<Double> fst = builder.arc(0, 1, "a", "a").name(0, "first").build();
    builder.arc(0, 1, "b", "b").accept(1).name(0, "changed");
    assertIdentical(FstBuilder.of(TROPICAL).arc(0, 1, "a", "a").build(), fst);
    assertEquals(Optional.of("first"), fst.stateName(0));
    assertEquals(Optional.empty(), fst.stateName(1));
  }

  @Test
  void badValuesAreRefusedOnTheWayIn() {
    assertFails(
        IllegalArgumentException.class,
        "NaN is not a weight",
        () -> builder.arc(0, 0, 1, 1, Double.NaN));
    assertFails(
        IllegalArgumentException.class,
        "-Infinity is not",
        () -> builder.accept(0, Double.NEGATIVE_INFINITY));
    assertFails(IllegalArgumentException.class, "label -1", () -> builder.arc(0, 0, 1, -1));
    assertFails(IllegalArgumentException.class, "state -1", () -> builder.arc(0, -1, 1, 1));
    assertEquals(0, builder.build().arcCount());
  }

  @Test
  void aMachineTakesAtMost24BytesAnArc() {
    int arcs = 400_000;
    for (int arc = 0; arc < arcs; arc++) {
      builder.arc(arc / 10, arc / 11, arc, arc, arc * 0.5);
    }
    // A built machine shares no array with its builder, so it holds no more than this allocates.
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    StoredFst<Double> fst = builder.build();
    double bytesPerArc =
        (threads.getCurrentThreadAllocatedBytes() - before) / (double) fst.arcCount();
    assertTrue(bytesPerArc >= 20 && bytesPerArc <= 24, bytesPerArc + " bytes an arc");
  }
}
