package org.weftfst.ops;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.ops.Fsts.acceptor;
import static org.weftfst.ops.Fsts.compose;
import static org.weftfst.ops.Fsts.composeLazily;
import static org.weftfst.ops.Fsts.intersect;
import static org.weftfst.ops.Fsts.spellOut;
import static org.weftfst.ops.Fsts.withSymbols;
import static org.weftfst.ops.Relations.assertRefused;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weftfst.build.FstBuilder;
import org.weftfst.build.LazyFstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.paths.FstPaths;
import org.weftfst.symbols.SymbolTable;

/** A symbol that a rho or sigma arc copies keeps its name, whichever tables are missing. */
class CopiedSymbolsTest {
  private static final SymbolTable AB = SymbolTable.of("a", "b");

  /** Machines that copy any one symbol, built in every way that leaves a tape with no table. */
  private static List<Fst<Double>> copiers() {
    return Stream.of(
            FstBuilder.of(LOG).arc(0, 1, "<sigma>", "<sigma>").accept(1).build(),
            FstBuilder.of(LOG).arc(0, 1, "<rho>", "<rho>").accept(1).build(),
            oneOf(Fst.SIGMA, Fst.SIGMA),
            oneOf(Fst.RHO, Fst.RHO),
            withSymbols(oneOf(Fst.SIGMA, Fst.SIGMA), SymbolTable.of("z"), null),
            withSymbols(oneOf(Fst.RHO, Fst.RHO), null, SymbolTable.of("z")),
            FstBuilder.of(LOG)
                .arc(0, 1, Fst.PHI, Fst.PHI)
                .arc(1, 2, "<rho>", "<rho>")
                .accept(2)
                .build())
        .flatMap(fst -> Stream.of(fst, lazy(fst)))
        .toList();
  }

  /** Returns a machine with no tables whose paths are single arcs, given as pairs of labels. */
  private static Fst<Double> oneOf(int... labels) {
    FstBuilder<Double> builder = FstBuilder.of(LOG).accept(1);
    for (int i = 0; i < labels.length; i += 2) {
      builder.arc(0, 1, labels[i], labels[i + 1]);
    }
    return builder.build();
  }

  private static Fst<Double> lazy(Fst<Double> fst) {
    Fst<Double> numeric =
        LazyFstBuilder.of(LOG, fst.start())
            .specialLabels(Fst.PHI, Fst.RHO, Fst.SIGMA)
            .build(
                (state, out) -> {
                  out.accept(fst.finalWeight(state));
                  for (var arc = fst.arcs(state); arc.next(); ) {
                    out.arc(arc.target(), arc.input(), arc.output(), arc.weight());
                  }
                });
    return withSymbols(numeric, fst.inputSymbols().orElse(null), fst.outputSymbols().orElse(null));
  }

  private static void assertPaths(Fst<Double> fst, String... expected) {
    assertEquals(
        List.of(expected),
        FstPaths.paths(fst).map(path -> path.input() + ":" + path.output()).sorted().toList());
  }

  @Test
  void compositionKeepsNamesInEitherOrder() {
    for (Fst<Double> copier : copiers()) {
      assertPaths(compose(acceptor("b"), copier), "b:b");
      assertPaths(compose(copier, acceptor("b")), "b:b");
      assertPaths(composeLazily(acceptor("b"), copier), "b:b");
      assertPaths(composeLazily(copier, acceptor("b")), "b:b");
    }
  }

  @Test
  void aCascadeMatchesCopiesBySymbol() {
    Fst<Double> upper =
        FstBuilder.of(LOG).arc(0, 1, "a", "A").arc(0, 1, "b", "B").accept(1).build();
    for (Fst<Double> copier : copiers()) {
      assertPaths(compose(acceptor("b"), copier, upper), "b:B");
      assertPaths(compose(upper, copier, acceptor("B")), "b:B");
      assertPaths(compose(acceptor("b"), copier, acceptor("c")));
      for (Fst<Double> other : copiers()) {
        assertPaths(compose(acceptor("b"), copier, other), "b:b");
        assertPaths(compose(copier, acceptor("b"), other), "b:b");
        assertPaths(compose(copier, other, acceptor("b")), "b:b");
      }
    }
  }

  @Test
  void intersectionKeepsNames() {
    for (Fst<Double> copier : copiers()) {
      assertPaths(intersect(acceptor("b"), copier), "b:b");
      assertPaths(intersect(copier, acceptor("b")), "b:b");
    }
  }

  @Test
  void spellingOutKeepsTheAlphabetsNames() {
    for (Fst<Double> copier : copiers()) {
      assertPaths(spellOut(copier, AB), "a:a", "b:b");
      assertPaths(compose(acceptor("b"), spellOut(copier, AB)), "b:b");
    }
    assertPaths(spellOut(oneOf(Fst.SIGMA, 7), AB), "a:7", "b:7");
    assertPaths(spellOut(oneOf(7, Fst.SIGMA), AB), "7:a", "7:b");
    assertPaths(spellOut(oneOf(1, 2, Fst.RHO, Fst.RHO), AB), "a:b", "b:b");
  }

  @Test
  void aTableOnTheMatchedTapeNamesBothTapes() {
    Fst<Double> aToB = oneOf(1, 2, Fst.RHO, Fst.RHO);
    assertPaths(compose(acceptor("a"), withSymbols(aToB, AB, null)), "a:b");
    assertPaths(compose(acceptor("c"), withSymbols(aToB, AB, null)), "c:c");
    assertPaths(compose(withSymbols(aToB, null, AB), acceptor("b")), "a:b", "b:b");
    assertPaths(compose(withSymbols(aToB, null, AB), acceptor("a")));
  }

  @Test
  void aNumberWithNoSymbolIsNotTakenForACopiedSymbol() {
    Fst<Double> far = withSymbols(oneOf(1, 7, Fst.RHO, Fst.RHO), AB, null);
    assertPaths(compose(acceptor("a"), far), "a:7");
    assertPaths(compose(acceptor("c"), far), "c:c");
    // The table {a, b} grows to give c the label 3.
    Fst<Double> clashing = withSymbols(oneOf(1, 3, Fst.RHO, Fst.RHO), AB, null);
    assertRefused("label 3 has no symbol", () -> compose(acceptor("ac"), clashing));
    assertRefused("label 3 has no symbol", () -> compose(acceptor("ac"), lazy(clashing)));
  }

  @Test
  void aTapeThatGetsNoCopiesStaysNumeric() {
    Fst<Double> classifier = oneOf(Fst.SIGMA, 1);
    assertPaths(compose(acceptor("b"), classifier), "b:1");
    assertPaths(compose(acceptor("b"), lazy(classifier)), "b:1");
  }

  @Test
  void anInfiniteMachineMayCopyFarFromItsStart() {
    Fst<Double> late =
        LazyFstBuilder.of(LOG, 0)
            .specialLabels(Fst.SIGMA)
            .build(
                (n, state) ->
                    state.arc(n + 1, "<sigma>", n < 2000 ? "" : "<sigma>", 0.0).accept(0.0));
    String text = "a".repeat(2000) + "b";
    assertPaths(compose(acceptor(text), late), text + ":b");
  }

  @Test
  void numericMachinesStayNumeric() {
    Fst<Double> rule = oneOf(5, 7, Fst.RHO, Fst.RHO);
    for (Fst<Double> fst : List.of(rule, lazy(rule))) {
      Fst<Double> result = compose(oneOf(5, 5, 9, 9), fst);
      assertPaths(result, "5:7", "9:9");
      assertTrue(result.inputSymbols().isEmpty() && result.outputSymbols().isEmpty());
      assertPaths(compose(fst, oneOf(7, 7)), "5:7", "7:7");
      assertPaths(spellOut(fst, AB), "1:1", "2:2", "5:7");
    }
  }
}
