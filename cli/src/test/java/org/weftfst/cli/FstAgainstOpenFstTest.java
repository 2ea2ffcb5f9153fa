package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weftfst.cli.Relation.Strings;
import org.weftfst.fst.ArcCursor;
import org.weftfst.fst.StoredFst;
import org.weftfst.io.ArcType;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.testing.Available;

/**
 * Runs each operation in Weft and in OpenFst on the same random machines, half tropical and half
 * log. In a command, # is the number of the trial, and a# and b# are its machines.
 */
class FstAgainstOpenFstTest {
  private static final int TRIALS = 10;
  private static final int LENGTH = 4;
  private static final double FLOAT_ERROR = 1e-4;

  @TempDir Path path;

  @BeforeEach
  void requireOpenFst() {
    Available.program("fstcompile");
  }

  private FstFolder folder() {
    return new FstFolder(path);
  }

  private static ArcType type(int trial) {
    return trial % 2 == 0 ? ArcType.STANDARD : trial % 4 == 1 ? ArcType.LOG : ArcType.LOG64;
  }

  private static String at(int trial, String command) {
    return command.replace("#", Integer.toString(trial));
  }

  /** Writes the machines, and has one shell run OpenFst's side of all trials. */
  private void prepare(RandomFst first, RandomFst second, String script) throws IOException {
    Random random = new Random(script.hashCode());
    StringBuilder all = new StringBuilder();
    all.append(
        "as() { fstprint \"${2:--}\" | fstcompile --arc_type=$1 --keep_state_numbering; }\n");
    for (int trial = 0; trial < TRIALS; trial++) {
      ArcType type = type(trial);
      OpenFstBinary.write(first.make(type.semiring(), random), type, path.resolve("a" + trial));
      OpenFstBinary.write(second.make(type.semiring(), random), type, path.resolve("b" + trial));
      all.append(at(trial, script).replace("TYPE", type.toString())).append('\n');
    }
    Files.writeString(path.resolve("script"), all.toString().replace("@", ""));
    folder().shell("source ./script");
  }

  /** Leaves the results in ours# and theirs#, and asserts that they mean the same. */
  private void compare(
      RandomFst first, RandomFst second, String ours, String theirs, double tolerance)
      throws IOException {
    prepare(first, second, theirs + " >theirs#");
    int nonEmpty = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      folder().weft(at(trial, ours + " @ours#"));
      assertEquals(type(trial), OpenFstBinary.readTyped(path.resolve("ours" + trial)).arcType());
      Map<Strings, Double> expected = Relation.upTo(LENGTH, result("theirs", trial));
      Relation.assertSame(
          expected, Relation.upTo(LENGTH, result("ours", trial)), tolerance, at(trial, ours));
      nonEmpty += expected.isEmpty() ? 0 : 1;
    }
    assertTrue(2 * nonEmpty >= TRIALS, "most results are empty");
  }

  private StoredFst<Double> result(String side, int trial) {
    return folder().machine(side + trial);
  }

  /** Asserts that OpenFst finds a property in every result, and finds the stored ones true. */
  private void assertAllOurs(String property) {
    String rows = folder().shell("for f in ours*; do fstinfo --fst_verify_properties $f; done");
    assertEquals(
        TRIALS, rows.replaceAll(" +", " ").lines().filter(property::equals).count(), property);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          TRANSDUCER; TRANSDUCER; compose @a# @b#; fstarcsort b# | fstcompose a# -; coaccessible y
          TRANSDUCER; TRANSDUCER; compose --connect=false @a# @b#; fstarcsort b# | fstcompose --connect=false a# -; accessible y
          ACCEPTOR; ACCEPTOR; intersect @a# @b#; fstarcsort b# | fstintersect a# -; acceptor y
          ACCEPTOR; UNWEIGHTED; difference @a# @b#; as standard b# | fstdeterminize | as TYPE | fstarcsort | fstdifference a# -; acceptor y
          TRANSDUCER; TRANSDUCER; union @a# @b#;;
          TRANSDUCER; TRANSDUCER; concat @a# @b#;;
          TRANSDUCER; TRANSDUCER; closure @a#;;
          TRANSDUCER; TRANSDUCER; closure --closure_plus @a#;;
          TRANSDUCER; TRANSDUCER; closure --closure_type=plus @a#; fstconcat a# <(fstclosure a#);
          TRANSDUCER; TRANSDUCER; closure --closure_type=star @a#; fstclosure a#;
          TRANSDUCER; TRANSDUCER; reverse @a#;;
          TRANSDUCER; TRANSDUCER; reverse --require_superinitial=false @a#;;
          TRANSDUCER; TRANSDUCER; rmepsilon --connect=false @a#;; input/output epsilons n
          TRANSDUCER; TRANSDUCER; minimize --allow_nondet @a#; cat a#;
          ACYCLIC; ACYCLIC; topsort @a#;; top sorted y
          ACYCLIC; ACYCLIC; disambiguate @a#; fstdisambiguate --delta=1e-6 a#; acceptor y
          TWIN_TRANSDUCER; ACYCLIC; disambiguate @a#; fstdisambiguate --delta=1e-6 a#;
          ACYCLIC_TRANSDUCER; ACYCLIC; synchronize @a#;;
          ACYCLIC_TRANSDUCER; ACYCLIC; epsnormalize @a#;; input/output epsilons n
          ACYCLIC_TRANSDUCER; ACYCLIC; epsnormalize --eps_norm_output @a#;; input/output epsilons n
          TRANSDUCER; TRANSDUCER; rmepsilon @a#;; input/output epsilons n
          ACCEPTOR; ACCEPTOR; rmepsilon @a#;; input epsilons n
          TWIN_TRANSDUCER; TRANSDUCER; push --push_labels @a#; as standard a# | fstpush --push_labels | as TYPE;
          TRANSDUCER; TRANSDUCER; push --push_weights --remove_total_weight @a#; fstconnect a# | fstpush --push_weights --remove_total_weight --delta=1e-7;
          """)
  void theResultMeansWhatOpenFstsDoes(
      RandomFst first,
      RandomFst second,
      String ours,
      @org.jspecify.annotations.Nullable String theirs,
      @org.jspecify.annotations.Nullable String property)
      throws IOException {
    compare(first, second, ours, theirs == null ? "fst" + ours : theirs, FLOAT_ERROR);
    if (property != null) {
      assertAllOurs(property);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "invert",
    "project",
    "project --project_type=output",
    "connect",
    "arcsort",
    "arcsort --sort_type=olabel"
  })
  void theResultHasOpenFstsStatesAndArcs(String command) throws IOException {
    prepare(RandomFst.TRANSDUCER, RandomFst.TRANSDUCER, "fst" + command + " a# theirs#");
    for (int trial = 0; trial < TRIALS; trial++) {
      folder().weft(at(trial, command + " @a# @ours#"));
      // OpenFst breaks ties between arcs in its own way.
      assertEquals(
          folder().weft("print @theirs" + trial).lines().sorted().toList(),
          folder().weft("print @ours" + trial).lines().sorted().toList());
    }
    if (command.startsWith("arcsort")) {
      assertAllOurs((command.endsWith("olabel") ? "output" : "input") + " label sorted y");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TRANSDUCER, print",
    "ACCEPTOR, print --acceptor --show_weight_one",
    "TRANSDUCER, print --acceptor",
    "TRANSDUCER, info",
    "ACYCLIC, info",
    "UNWEIGHTED, info",
    "DOUBLED_ACCEPTOR, info"
  })
  void theTextIsOpenFsts(RandomFst kind, String command) throws IOException {
    prepare(kind, kind, "fst" + command + " a# >theirs#");
    for (int trial = 0; trial < TRIALS; trial++) {
      assertEquals(folder().text("theirs" + trial), folder().weft(command + " @a" + trial));
    }
  }

  @Test
  void compilingNumbersStatesAsOpenFstDoes() throws IOException {
    prepare(
        RandomFst.TRANSDUCER,
        RandomFst.TRANSDUCER,
        "fstprint a# text#; fstcompile --arc_type=TYPE text# | fstprint >theirs#");
    for (int trial = 0; trial < TRIALS; trial++) {
      folder().weft(at(trial, "compile --arc_type=" + type(trial) + " @text# @ours#"));
      assertEquals(folder().text("theirs" + trial), folder().weft("print @ours" + trial));
    }
  }

  @Test
  void aDrawingHasOpenFstsArrows() throws IOException {
    prepare(RandomFst.TRANSDUCER, RandomFst.TRANSDUCER, "fstdraw a# theirs#");
    Pattern arrow = Pattern.compile("\\d+ -> \\d+");
    for (int trial = 0; trial < TRIALS; trial++) {
      assertEquals(
          arrow
              .matcher(folder().text("theirs" + trial))
              .results()
              .map(MatchResult::group)
              .sorted()
              .toList(),
          arrow
              .matcher(folder().weft("draw @a" + trial))
              .results()
              .map(MatchResult::group)
              .sorted()
              .toList());
    }
  }

  @ParameterizedTest
  @CsvSource({"shortestdistance", "shortestdistance --reverse"})
  void distancesAreOpenFsts(String command) throws IOException {
    prepare(
        RandomFst.TRANSDUCER, RandomFst.TRANSDUCER, "fst" + command + " --delta=1e-7 a# theirs#");
    for (int trial = 0; trial < TRIALS; trial++) {
      assertSameDistances(folder().text("theirs" + trial), folder().weft(command + " @a" + trial));
    }
  }

  static void assertSameDistances(String expected, String actual) {
    List<List<String>> theirs = new Run(0, expected, "").rows();
    List<List<String>> ours = new Run(0, actual, "").rows();
    assertEquals(theirs.size(), ours.size());
    for (int row = 0; row < ours.size(); row++) {
      assertEquals(theirs.get(row).get(0), ours.get(row).get(0));
      assertEquals(
          Double.parseDouble(theirs.get(row).get(1)),
          Double.parseDouble(ours.get(row).get(1)),
          FLOAT_ERROR);
    }
  }

  @ParameterizedTest
  @CsvSource({"ACYCLIC", "TWIN_ACCEPTOR", "TWIN_TRANSDUCER"})
  void determinizingGivesOpenFstsMachine(RandomFst kind) throws IOException {
    // OpenFst rounds each residual weight to its delta.
    compare(
        kind, kind, "determinize @a#", "fstconnect a# | fstdeterminize --delta=1e-5", FLOAT_ERROR);
    if (kind != RandomFst.TWIN_TRANSDUCER) {
      assertAllOurs("input deterministic y");
    }
    for (int trial = 0; trial < TRIALS; trial++) {
      assertEquals(
          result("theirs", trial).stateCount(),
          result("ours", trial).stateCount(),
          "trial " + trial);
    }
  }

  /**
   * OpenFst may spend a state on the total weight, if the start is on a cycle, or on spelling an
   * output that Weft fits on a later arc.
   */
  @ParameterizedTest
  @CsvSource({"DOUBLED_ACCEPTOR, 0", "DOUBLED_TRANSDUCER, 1", "DOUBLED_LOOP, 1"})
  void minimizingGivesOpenFstsNumberOfStates(RandomFst kind, int spareStates) throws IOException {
    // fstminimize stops its log sums at the delta to which it then rounds them, and so misses
    // merges.
    String exactlyPushed =
        "as log64 a# | fstpush --push_weights --delta=1e-12 | as standard | fstminimize"
            + " --delta=1e-5 | as TYPE";
    compare(
        kind,
        kind,
        "minimize @a#",
        "if [ TYPE = standard ]; then fstminimize a#; else " + exactlyPushed + "; fi",
        FLOAT_ERROR);
    for (int trial = 0; trial < TRIALS; trial++) {
      int saved = result("theirs", trial).stateCount() - result("ours", trial).stateCount();

      assertTrue(saved >= 0 && saved <= spareStates, "trial " + trial + " saves " + saved);
    }
  }

  @ParameterizedTest
  @CsvSource({"--to_final=false", "--to_final"})
  void pushingPutsWeightsWhereOpenFstDoes(String direction) throws IOException {
    String command = "push --push_weights " + direction + " @a#";
    compare(
        RandomFst.TWIN_TRANSDUCER,
        RandomFst.TWIN_TRANSDUCER,
        command,
        "fst" + command.replace("@a#", "--delta=1e-7 a#"),
        FLOAT_ERROR);
    for (int trial = 0; trial < TRIALS; trial++) {
      List<Double> theirs = sortedWeights(result("theirs", trial));
      List<Double> ours = sortedWeights(result("ours", trial));
      assertEquals(theirs.size(), ours.size());
      for (int at = 0; at < ours.size(); at++) {
        assertEquals(theirs.get(at), ours.get(at), FLOAT_ERROR);
      }
    }
  }

  @Test
  void isomorphicAnswersAsOpenFstDoes() throws IOException {
    prepare(
        RandomFst.DOUBLED_TRANSDUCER,
        RandomFst.DOUBLED_TRANSDUCER,
        "fstconnect a# >c#; fstprint c# | awk 'NR == 1 {print; next} {print | \"sort -r\"}'"
            + " | fstcompile --arc_type=TYPE >d#;"
            + " fstmap --map_type=times --weight=0.01 d# >e#; fstconnect b# >f#;"
            + " for m in d e f; do fstisomorphic c# ${m}# && echo 0 || echo $?; done >answers#");
    for (int trial = 0; trial < TRIALS; trial++) {
      StringBuilder ours = new StringBuilder();
      for (String other : List.of("d", "e", "f")) {
        ours.append(folder().weft("", at(trial, "isomorphic @c# @" + other + "#")).status())
            .append('\n');
      }
      assertEquals(folder().text("answers" + trial), ours.toString());
      assertEquals("0\n2\n2\n", ours.toString());
    }
  }

  private static List<Double> sortedWeights(StoredFst<Double> fst) {
    List<Double> weights = new ArrayList<>();
    for (int state = 0; state < fst.stateCount(); state++) {
      weights.add(fst.finalWeight(state));
      for (ArcCursor<Double> arc = fst.arcs(state); arc.next(); ) {
        weights.add(arc.weight());
      }
    }
    return weights.stream().sorted().toList();
  }

  /** OpenFst ranks only tropical paths, so a log machine is made tropical for it and back again. */
  @ParameterizedTest
  @CsvSource({
    "TRANSDUCER, shortestpath",
    "TRANSDUCER, shortestpath --nshortest=3",
    "ACYCLIC, shortestpath --nshortest=20",
    "ACYCLIC, shortestpath --nshortest=20 --weight=2",
    "TRANSDUCER, prune --weight=3",
    "ACYCLIC, prune --weight=1.5"
  })
  void theBestPathsAreOpenFsts(RandomFst kind, String command) throws IOException {
    compare(
        kind, kind, command + " @a#", "as standard a# | fst" + command + " | as TYPE", FLOAT_ERROR);
  }

  @Test
  void theBestDistinctStringsAreOpenFsts() throws IOException {
    String command = "shortestpath --nshortest=3 --unique";
    // OpenFst would take strings that differ in their epsilons for distinct.
    compare(
        RandomFst.ACYCLIC,
        RandomFst.ACYCLIC,
        command + " @a#",
        "as standard a# | fstrmepsilon | fst" + command + " | as TYPE",
        FLOAT_ERROR);
  }

  @ParameterizedTest
  @CsvSource({"uniform", "log_prob"})
  void randomPathsComeAsOftenAsOpenFsts(String select) throws IOException {
    int paths = 2000;
    String command = "randgen --seed=1 --npath=" + paths + " --select=" + select;
    prepare(
        RandomFst.DOUBLED_TRANSDUCER,
        RandomFst.DOUBLED_TRANSDUCER,
        "fst" + command + " a# | as log64 >theirs#");
    for (int trial = 0; trial < TRIALS; trial++) {
      folder().weft(at(trial, command + " @a# @drawn"));
      folder()
          .weft(folder().weft("print @drawn"), "compile --arc_type=log64 - @ours" + trial)
          .succeeds();
      // Paths have no weights, so in the log semiring a pair's cost gives its count.
      Map<Strings, Double> theirs = Relation.upTo(LENGTH, result("theirs", trial));
      Map<Strings, Double> ours = Relation.upTo(LENGTH, result("ours", trial));
      Set<Strings> pairs = new HashSet<>(theirs.keySet());
      pairs.addAll(ours.keySet());
      assertTrue(pairs.size() > 1);
      assertTrue(Relation.upTo(LENGTH, result("a", trial)).keySet().containsAll(pairs));
      for (Strings pair : pairs) {
        double expected = Math.exp(-theirs.getOrDefault(pair, Double.POSITIVE_INFINITY));
        double actual = Math.exp(-ours.getOrDefault(pair, Double.POSITIVE_INFINITY));
        assertEquals(expected, actual, 5 * Math.sqrt(expected + actual), pair::toString);
      }
    }
  }

  @Test
  void equivalenceHasOpenFstsExitStatus() throws IOException {
    prepare(
        RandomFst.ACYCLIC,
        RandomFst.ACYCLIC,
        """
        for m in a# b#; do fstrmepsilon $m | fstdeterminize --delta=1e-6 >det$m; done
        fstminimize deta# c#
        for m in detb# c#; do fstequivalent --delta=0.01 deta# $m && echo 0 || echo $?; done >theirs#\
        """);
    Set<String> seen = new HashSet<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      List<String> ours =
          List.of(
              "" + folder().weft("", at(trial, "equivalent @a# @b#")).status(),
              "" + folder().weft("", at(trial, "equivalent @a# @c#")).status());
      assertEquals(folder().text("theirs" + trial).lines().toList(), ours, "trial " + trial);
      seen.addAll(ours);
    }
    assertEquals(Set.of("0", "2"), seen);
  }
}
