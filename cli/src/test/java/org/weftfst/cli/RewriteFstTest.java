package org.weftfst.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.io.FarArchive;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.ops.Fsts;
import org.weftfst.paths.FstPaths;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;

/** {@code weft rewrite --fst}, on what OpenFst, foma and HFST compile. */
class RewriteFstTest {
  private static final List<String> PIECES = List.of("a", "b", "n", " ", "é", "+Pl", "0");

  @TempDir Path path;

  @Test
  void aPyniniGrammarGivesOpenFstsBestCostForEveryInput() throws IOException {
    Available.program("fstcompose");
    Path grammar = Available.data("grammars/zh_itn_tagger.fst");
    Path inputs = Available.data("grammars/zh_itn_inputs.txt");
    List<String> lines = Files.readAllLines(inputs);
    List<List<String>> rows = Run.weft("", "rewrite", "--fst", grammar, inputs).rows();
    assertEquals(lines, Lists.transform(rows, row -> row.get(0)));

    // One composition serves all lines: state i + 1 begins line i, and keeps its place in order.
    FstBuilder<Double> all = FstBuilder.of(TROPICAL);
    IntStream.range(0, lines.size()).forEach(i -> all.arc(0, i + 1, i + 1, 0));
    for (int i = 0; i < lines.size(); i++) {
      addBytes(all, i + 1, lines.get(i));
    }
    OpenFstBinary.write(all.build(), path.resolve("lines"));
    List<String> costs =
        Shell.run(
                path,
                "fstcompose lines "
                    + grammar
                    + " >both; fstshortestdistance --reverse --delta=1e-9 both >to_end; fstprint"
                    + " both | awk 'NR == FNR {d[$1] = $2; next} $1 == 0 {print $3, d[$2]}' to_end"
                    + " - | sort -n | cut -d' ' -f2")
            .lines()
            .toList();

    assertEquals(lines.size(), costs.size());
    Fst<Double> tagger = OpenFstBinary.read(grammar);
    for (int i = 0; i < lines.size(); i++) {
      double cost = Double.parseDouble(rows.get(i).get(3));
      assertEquals(Double.parseDouble(costs.get(i)), cost, 1e-6 * (1 + cost), lines.get(i));
      if (i % 10 == 0) {
        Fst<Double> paths = Fsts.compose(bytes(lines.get(i)), tagger, bytes(rows.get(i).get(2)));
        assertEquals(FstPaths.totalWeight(paths), cost, 1e-9, lines.get(i));
      }
    }
  }

  private static Fst<Double> bytes(String text) {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL);
    addBytes(builder, builder.addState(), text);
    return builder.build();
  }

  private static void addBytes(FstBuilder<Double> builder, int from, String text) {
    int state = from;
    for (byte next : text.getBytes(UTF_8)) {
      int target = builder.addState();
      builder.arc(state, target, Byte.toUnsignedInt(next), Byte.toUnsignedInt(next));
      state = target;
    }
    builder.accept(state);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n -> m || _ [b|p]",
        "[\" \" -> \"+Pl\"] .o. [a (->) 0 || \"+Pl\" _]",
        "[a:? | ?:b | %0:a] ?*",
        "?:? [n | 0:é]",
        "a @-> %< ... %>"
      })
  void fomasTextGivesWhatFlookupGives(String regex) throws IOException {
    Available.program("foma");
    Files.writeString(
        path.resolve("script"), "regex " + regex + ";\nwrite att g.att\nsave stack g\n");
    writeInputs();
    Shell.run(path, "foma -f script");

    for (boolean inverse : new boolean[] {false, true}) {
      Set<String> expected =
          Shell.run(path, "flookup " + (inverse ? "" : "-i") + " g <inputs")
              .lines()
              .filter(row -> !row.isEmpty() && !row.endsWith("\t+?"))
              .map(row -> row + "\t0.0")
              .collect(Collectors.toSet());
      assertTrue(expected.size() > PIECES.size());
      assertEquals(expected, outputs("--inverse=" + inverse));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"[n:m::1.5 | \" \":\"+Pl\"::0.25 | a:0::-1 | ?]*", "[?:b::2 | \"+Pl\":%0 | a]+"})
  void hfstsTextGivesWhatItsLookupGives(String regex) throws IOException {
    Available.program("hfst-lookup");
    Files.writeString(path.resolve("script"), "b;\n" + regex + ";\n");
    writeInputs();
    String rows =
        Shell.run(
            path,
            "hfst-regexp2fst -S script >both; hfst-fst2txt both >g.att;"
                + " hfst-tail -n 1 both | hfst-fst2fst -w >g; hfst-lookup -q g <inputs");

    Set<String> expected =
        rows
            .lines()
            .map(row -> row.split("\t", -1))
            .filter(row -> row.length == 3 && !row[2].equals("inf"))
            .collect(
                Collectors.toMap(
                    row -> row[0] + "\t" + row[1], row -> Double.valueOf(row[2]), Math::min))
            .entrySet()
            .stream()
            .map(row -> row.getKey() + "\t" + row.getValue())
            .collect(Collectors.toSet());
    assertTrue(expected.size() > PIECES.size());
    assertEquals(expected, outputs("--name=2"));
  }

  private void writeInputs() throws IOException {
    Files.write(
        path.resolve("inputs"),
        IntStream.rangeClosed(1, 3)
            .boxed()
            .flatMap(n -> Lists.cartesianProduct(Collections.nCopies(n, PIECES)).stream())
            .map(pieces -> String.join("", pieces))
            .toList());
  }

  private Set<String> outputs(String flag) {
    return Run.weft(
            "", "rewrite", "--fst", path.resolve("g.att"), flag, "-n", 999, path.resolve("inputs"))
        .rows()
        .stream()
        .filter(row -> !row.get(1).equals("0"))
        .map(row -> row.get(0) + "\t" + row.get(2) + "\t" + row.get(3))
        .collect(Collectors.toSet());
  }

  @Test
  void everyLineGetsARow() throws IOException {
    Path file = Files.writeString(path.resolve("g.att"), "0\t0\ta\tch\t1\n0\t0\ta\tb\t2\n0\n");
    assertEquals(
        "a\t1\tch\t1.0\na\t2\tb\t2.0\n\t1\t\t0.0\na␉z\t0\t\tInfinity\n",
        Run.weft("a\n\na\tz\n", "rewrite", "--fst", file, "-n", 3).succeeds().out());
    assertEquals(
        "aa\t1\tch ch\t2.0\n",
        Run.weft("aa", "rewrite", "--fst", file, "--tokens=chars", "--target-tokens=spaces").out());
    Run.weft("aaaa", "rewrite", "--fst", file, "--line-size-limit=5")
        .fails(1, "input:1: the string needs");
    Run.weft("a", "rewrite", "--fst", file, "--tokens=bytes").fails(1, "are not bytes");
    Run.weft("a", "rewrite", "--fst", file, "--name=2").fails(1, "from 1 to 1");
  }

  @Test
  void aNameChoosesFromAnArchive() throws IOException {
    Path file = path.resolve("g.far");
    FarArchive.of(Map.of("A", bytes("é"), "B", bytes("b"))).write(file);
    assertEquals("é\t1\té\t0.0\n", Run.weft("é", "rewrite", "--fst", file, "--name", "A").out());
    Run.weft("é", "rewrite", "--fst", file).fails(1, "of \"A\", \"B\"; choose one with --name");
    Run.weft("é", "rewrite", "--fst", file, "--name", "C").fails(1, "no key \"C\"");
  }
}
