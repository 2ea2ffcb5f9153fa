package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.cli.Relation.Strings;
import org.weftfst.fst.StoredFst;
import org.weftfst.testing.Available;

/** Runs operations in Weft and in OpenFst on pronunciation lexicons and a word lattice. */
class FstOnRealMachinesTest {
  @TempDir Path path;

  @BeforeEach
  void copyMachines() throws IOException {
    Available.program("fstcompile");
    for (String name : List.of("lattice", "lexicon", "lexicon_disamb", "lexicon_opt")) {
      Files.copy(Available.data("openfst/real/" + name + ".fst"), path.resolve(name));
    }
  }

  private FstFolder folder() {
    return new FstFolder(path);
  }

  /** Strings drawn from either result must cost the same in both. */
  private void assertResultsAgree(boolean sameSize) {
    StoredFst<Double> ours = folder().machine("ours");
    StoredFst<Double> theirs = folder().machine("theirs");
    Random random = new Random(1);
    for (StoredFst<Double> source : List.of(ours, theirs)) {
      for (Strings pair : Relation.sample(source, 10, random)) {
        assertEquals(Relation.cost(pair, theirs), Relation.cost(pair, ours), 2e-3, pair::toString);
      }
    }
    if (sameSize) {
      assertEquals(theirs.toString(), ours.toString());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "compose @lexicon @lattice, false",
    "union @lexicon @lattice, false",
    "concat @lattice @lexicon_opt, false",
    "closure @lattice, false",
    "invert @lexicon, true",
    "project --project_type=output @lexicon_opt, true",
    "reverse @lexicon_opt, false",
    "connect @lattice, true",
    "arcsort @lexicon_disamb, true",
    "topsort @lattice, true",
    "rmepsilon @lattice, true",
    "push --push_weights @lattice, false",
    "push --push_labels @lexicon_opt, false",
    "prune --weight=1 @lattice, true",
    "shortestpath --nshortest=1000 @lattice, false",
    "shortestpath --nshortest=1000 --unique @lattice, false"
  })
  void anOperationAgreesWithOpenFst(String command, boolean sameSize) {
    folder().weft(command + " @ours");
    folder()
        .shell(
            "fst"
                + command.replace(
                    "compose @lexicon @lattice", "compose lexicon <(fstarcsort lattice)")
                + " theirs");
    assertResultsAgree(sameSize);
  }

  @Test
  void aLatticeSplitsIntoItsBestPathsAndTheRest() {
    folder()
        .shell(
            "fstshortestpath --nshortest=40 lattice | fstrmepsilon | fstmap --map_type=rmweight |"
                + " fstdeterminize | fstarcsort >best");
    for (String operation : List.of("intersect", "difference")) {
      folder().weft(operation + " @lattice @best @ours");
      folder().shell("fst" + operation + " lattice best theirs");
      assertResultsAgree(true);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "lattice, standard",
    "lattice, log",
    "lexicon, standard",
    "lexicon_disamb, standard",
    "lexicon_opt, standard"
  })
  void determinizingAndMinimizingGiveOpenFstsNumbersOfStates(String name, String type) {
    folder()
        .shell(
            "fstprint "
                + name
                + " | fstcompile --arc_type="
                + type
                + " | fstconnect >in; fstdeterminize in theirs");
    folder().weft("determinize @in @ours");
    assertResultsAgree(true);
    folder().weft("minimize @ours @ours");
    folder().shell("fstminimize --delta=1e-4 theirs theirs");
    assertResultsAgree(true);
  }

  @Test
  void theRoundingOfFloatsDoesNotKeepStatesApart() {
    folder()
        .shell(
            """
            fstdeterminize lexicon_disamb plain
            fstminimize plain theirs
            fstprint plain | awk -v OFMT=%.12g '
              function shift(state) { return state * 7919 % 1000 / 100.03 }
              NF == 4 { print $0, 1 + shift($2) - shift($1); next }
              { print $1, 0 - shift($1) }' | fstcompile >shifted
            """);
    folder().weft("minimize @shifted @ours");
    assertEquals(folder().machine("theirs").stateCount(), folder().machine("ours").stateCount());
  }

  @Test
  void theLatticeIsEquivalentToItsMinimalFormButNotToAPart() {
    folder()
        .shell(
            "fstdeterminize --delta=1e-6 lattice | fstminimize >minimal; fstshortestpath"
                + " --nshortest=40 lattice part");
    assertEquals(0, folder().weft("", "equivalent @lattice @minimal").status());
    assertEquals(2, folder().weft("", "equivalent @lattice @part").status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"lattice", "lexicon", "lexicon_disamb", "lexicon_opt"})
  void textsAreOpenFsts(String name) {
    for (String command :
        List.of("print", "info", "shortestdistance", "shortestdistance --reverse")) {
      String theirs = folder().shell("fst" + command + " " + name);
      String ours = folder().weft(command + " @" + name);
      if (command.startsWith("shortest")) {
        FstAgainstOpenFstTest.assertSameDistances(theirs, ours);
      } else {
        assertEquals(theirs, ours);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compile/fst.compiled",
        "print/p2.fst",
        "fst-file/const1.fst",
        "fst-file/compact2.fst",
        "fst-file/vector2.fst"
      })
  void infoNamesTypesAndTablesAsOpenFstDoes(String name) {
    Path file = Available.data("openfst/" + name);
    assertEquals(
        folder().shell("fstinfo '" + file + "'"),
        Run.weft("", "fst", "info", file).succeeds().out());
  }
}
