package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.cli.Run.weft;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.cli.command.Console;
import org.weftfst.edit.EditModel;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.ops.Fsts;
import org.weftfst.paths.FstPaths;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;

class EditCommandsTest {
  private static final String PAIRS = "cat\tcat\t9\ncat\tkat\ntack\ttak\nact\tact\t4\n";

  @TempDir Path folder;
  private Path model;
  private Path words;

  @BeforeEach
  void train() throws IOException {
    model = folder.resolve("m.weft");
    words = Files.writeString(folder.resolve("words.txt"), "cat 3\nact 1\n");
    assertEquals("", weft(PAIRS, "train", "--model", "conditional", "-o", model).succeeds().out());
  }

  @Test
  void scoresReadBackExactly() throws IOException {
    EditModel loaded = EditModel.load(model);
    Run run = weft("cat\tkat\n\té\n", "score", model);
    assertEquals(List.of("", "é"), run.rows().get(1).subList(0, 2));
    assertEquals(loaded.distance("cat", "kat"), run.number(0, 2));
    assertEquals(
        loaded.viterbiDistance("cat", "kat"),
        weft("cat\tkat", "score", model, "-", "--viterbi").number(0, 2));
  }

  @Test
  void alignEscapesItsSeparators() {
    assertEquals(
        "t:t a:a c: k:k \\s:\\s \\::\\:",
        weft("tack :\ttak :", "align", model).rows().get(0).get(3));
  }

  @Test
  void correctRanksWordsByPriorTimesChannel() {
    Run run = weft("kat\n", "correct", model, "--lexicon", words, "-n", 5, "--exact");
    assertEquals(
        List.of(List.of("kat", "1", "cat"), List.of("kat", "2", "act")),
        run.rows().stream().map(row -> row.subList(0, 3)).toList());
    assertEquals(
        weft("cat\tkat", "score", model).number(0, 2) - Math.log(0.75), run.number(0, 3), 1e-12);
  }

  @Test
  void thePriorCanBeWeighed() {
    assertEquals(
        weft("cat\tkat", "score", model).number(0, 2) - 0.5 * Math.log(0.75),
        weft("kat", "correct", model, "--lexicon", words, "--prior-weight", 0.5).number(0, 3),
        1e-12);
  }

  @Test
  void anInputWithNoResultGetsRankZero() {
    weft(PAIRS, "train", "--model", "conditional", "-o", model, "--smoothing", 0).succeeds();
    assertEquals(
        "z\t0\t\tInfinity\n", weft("z", "correct", model, "--lexicon", words).succeeds().out());
    assertEquals("z\t0\t\tInfinity\n", weft("z", "transduce", model).succeeds().out());
  }

  @Test
  void rowsKeepTheirOrderOnAnyNumberOfThreads() {
    String queries = IntStream.range(0, 5000).mapToObj(i -> i + "\n").collect(Collectors.joining());
    Run run = weft(queries, "correct", model, "--lexicon", words, "--threads", 3);
    assertEquals(queries.lines().toList(), run.rows().stream().map(row -> row.get(0)).toList());
    assertEquals(run, weft(queries, "correct", model, "--lexicon", words, "--threads", 1));
  }

  @Test
  void swappedTokenizedPairsTrainAPronouncer() {
    Run run =
        weft(
            "K AE T\tcat\nAE T\tat\nAE K T\tact\n",
            "train",
            "-o",
            model,
            "--swap",
            "--target-tokens",
            "spaces",
            "--model",
            "joint",
            "--iterations",
            30);
    assertTrue(run.succeeds().err().contains("30 iterations"), run.err());
    assertEquals(
        List.of("tac", "1", "T AE K"), weft("tac", "transduce", model).rows().get(0).subList(0, 3));
  }

  @Test
  void evalPrintsNamedMeasures() {
    Run run = weft("cat\tkat\nact\tcat\n", "eval", model, "-", "--lexicon", words);
    assertEquals(
        List.of(List.of("accuracy", "0.5"), List.of("top5_accuracy", "1.0")),
        run.rows().subList(2, 4));
    Run scores = weft("cat\tkat\nact\tcat\n", "score", model);
    assertEquals(-(scores.number(0, 2) + scores.number(1, 2)) / 2, run.number(1, 1), 1e-12);
  }

  @Test
  void openFstGivesAnExportedModelTheSameCost() {
    Available.program("fstcompose");
    for (String kind : List.of("joint", "conditional")) {
      weft(PAIRS, "train", "-o", model, "--model", kind).succeeds();
      weft("", "export", model, "-o", folder.resolve("m.fst"), "--symbol", "é").succeeds();
      String distances =
          Shell.run(
              folder,
              """
              fstprint --save_isymbols=x.syms --save_osymbols=y.syms m.fst >/dev/null
              printf '0 1 c\\n1 2 é\\n2 3 t\\n3\\n' | fstcompile --acceptor --arc_type=log64 --isymbols=x.syms >x.fst
              printf '0 1 k\\n1 2 é\\n2\\n' | fstcompile --acceptor --arc_type=log64 --isymbols=y.syms >y.fst
              fstcompose x.fst m.fst | fstcompose - y.fst | fstshortestdistance --reverse --delta=1e-12
              """);
      assertEquals(
          weft("cét\tké", "score", model).number(0, 2),
          Double.parseDouble(distances.lines().findFirst().orElseThrow().split("\t")[1]),
          1e-6);
    }
  }

  @Test
  void modelsAndMachinesAreDrawn() {
    assertTrue(weft("", "draw", model).succeeds().out().contains("c:k/"));
    assertTrue(weft("", "draw", model, "--pair", "a", "é").succeeds().out().contains("a:é/"));
    weft("", "export", model, "-o", folder.resolve("m.fst")).succeeds();
    assertTrue(weft("", "draw", folder.resolve("m.fst")).succeeds().out().contains("c:k/"));
    weft("", "draw", folder.resolve("m.fst"), "--size-limit", 3).fails(1, "--size-limit");
  }

  @Test
  void aRowIsAnsweredBeforeMoreInputIsAwaited() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    InputStream slow =
        new SequenceInputStream(
            new ByteArrayInputStream("cat\n\n".getBytes()),
            new InputStream() {
              @Override
              public int read() {
                assertTrue(out.toString().startsWith("cat\t1\t"));
                return -1;
              }
            });
    assertEquals(
        0,
        Main.run(
            new Console(slow, out, new ByteArrayOutputStream(), false),
            "transduce",
            model.toString()));
  }

  @Test
  void aModelCanGoToStandardOutputAndTinyCountsGetAWarning() {
    Run run = weft("a\ta\t0.01\n", "train", "--model", "conditional", "-o", "-").succeeds();
    assertTrue(run.out().startsWith("WEFTMODL") && run.err().contains("--smoothing"), run.err());
  }

  @Test
  void theDefaultModelWorksInEveryCommand() throws IOException {
    String doubling = "tact\ttactt\t5\ncat\tcatt\t5\ntac\ttac\t5\n";
    assertTrue(weft(doubling, "train", "-o", model).succeeds().err().contains("window 1,2,1"));
    assertEquals("cat", weft("catt", "correct", model, "--lexicon", words).rows().get(0).get(2));
    assertEquals("catt", weft("cat", "transduce", model).rows().get(0).get(2));
    String report = weft("", "inspect", model, "-o", folder.resolve("map.svg")).succeeds().out();
    assertTrue(report.contains("\"t\" is put in") && report.contains("effects of context"), report);
    assertTrue(Files.readString(folder.resolve("map.svg")).contains("<title>c → c: "));
    assertTrue(
        weft("", "draw", model, "--pair", "cat", "catt").succeeds().out().contains("c | at"));
    weft("", "export", model, "-o", folder.resolve("m.fst"), "--size-limit", 10)
        .fails(1, "more than 10");
    weft("", "export", model, "-o", folder.resolve("m.fst")).succeeds();
    var machine = OpenFstBinary.read(folder.resolve("m.fst"));
    assertEquals(
        weft("cat\tat", "score", model).number(0, 2),
        FstPaths.totalWeight(Fsts.compose(Fsts.acceptor("cat"), machine, Fsts.acceptor("at"))),
        1e-9);
    assertTrue(
        weft(
                doubling,
                "train",
                "-o",
                model,
                "--global",
                "--window",
                "0,0,1",
                "--method",
                "gradient",
                "--iterations",
                2)
            .succeeds()
            .err()
            .contains("0,0,1, global"));
    weft("", "train", "-o", model, "--model", "joint", "--window", "1,1,1")
        .fails(2, "--window does not apply");
    weft("", "train", "-o", model, "--window", "1,1").fails(2, "three sizes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "transposing",
        "ngram --order 2",
        "pair-hmm",
        "pair-hmm --states 2 --restarts 2",
        "length",
        "length --with-lengths",
        "joint --tied --viterbi"
      })
  void everyKindOfModelWorksInEveryCommand(String flags) throws IOException {
    weft(
            PAIRS,
            Stream.concat(Stream.of("train", "-o", model, "--model"), Stream.of(flags.split(" ")))
                .toArray())
        .succeeds();
    checkEveryCommand();
  }

  @Test
  void modelsAreMixedByGivenOrFittedWeights() throws IOException {
    Path other = folder.resolve("other.weft");
    Path first = Files.copy(model, folder.resolve("first.weft"));
    weft(PAIRS, "train", "-o", other, "--model", "transposing").succeeds();
    weft("", "mix", first, other, "--weights", "3,1", "-o", model).succeeds();
    double[] p =
        Stream.of(first, other, model)
            .mapToDouble(each -> Math.exp(-weft("cat\tkt", "score", each).number(0, 2)))
            .toArray();
    assertEquals(0.75 * p[0] + 0.25 * p[1], p[2], 1e-15);
    checkEveryCommand();
    assertTrue(
        weft("cat\tact", "mix", first, other, "--dev", "-", "-o", model)
            .succeeds()
            .err()
            .contains("1.000 transposing"));
    weft(PAIRS, "train", "-o", other, "--model", "joint").succeeds();
    weft("", "mix", first, other, "-o", model).fails(1, "cannot be mixed");
  }

  private void checkEveryCommand() throws IOException {
    assertEquals("cat", weft("kat", "correct", model, "--lexicon", words).rows().get(0).get(2));
    assertEquals("act", weft("act", "transduce", model).rows().get(0).get(2));
    assertEquals("c:k a:a t:t", weft("cat\tkat", "align", model).rows().get(0).get(3));
    assertEquals(1, weft("cat\tkat", "eval", model, "--lexicon", words).number(2, 1));
    assertTrue(weft("", "inspect", model).succeeds().out().contains("becomes"));
    assertTrue(weft("", "draw", model).succeeds().out().startsWith("digraph"));
    weft("", "export", model, "-o", folder.resolve("m.fst")).succeeds();
    assertEquals(
        weft("cat\tat", "score", model).number(0, 2),
        FstPaths.totalWeight(
            Fsts.compose(
                Fsts.acceptor("cat"),
                OpenFstBinary.read(folder.resolve("m.fst")),
                Fsts.acceptor("at"))),
        1e-9);
  }

  @Test
  void progressShowsOnATerminalOnly() {
    assertTrue(
        Run.on(true, PAIRS, "train", "--model", "conditional", "-o", model, "--iterations", 2)
            .err()
            .contains("[############............] iteration 1"));
    assertFalse(weft(PAIRS, "train", "--model", "conditional", "-o", model).err().contains("\r"));
  }

  @Test
  void badUsageIsStatusTwo() {
    weft("", "frobnicate").fails(2, "no command 'frobnicate'");
    weft("", "score", "\uFFFD").fails(2, "locale");
    weft("", "train").fails(2, "--output");
    weft("", "train", "-o", model, "--model", "psychic").fails(2, "psychic");
    weft("", "correct", model, "--lexicon", words, "-n", 0).fails(2, "-n");
    weft("", "score", model, "--bogus").fails(2, "--bogus");
    assertEquals(2, weft("").status());
    assertTrue(weft("", "correct", "--help").succeeds().out().contains("--lexicon"));
  }

  @Test
  void badInputIsStatusOneAndLosesNothing() throws IOException {
    byte[] before = Files.readAllBytes(model);
    weft("a\tb\nc\n", "train", "--model", "conditional", "-o", model)
        .fails(1, "standard input:2: ");
    Assertions.assertArrayEquals(before, Files.readAllBytes(model));
    weft("", "score", folder.resolve("absent")).fails(1, "absent: no such file");
    weft("", "score", words).fails(1, "words.txt: is not a Weft model");
    weft("", "score", folder).fails(1, "is a directory");
    weft("", "draw", words).fails(1, "words.txt");
    weft(PAIRS, "train", "-o", folder.resolve("absent/m")).fails(1, "directory does not exist");
    weft("cat", "correct", model, "--lexicon", "-").fails(1, "standard input");
    Run partial = weft("cat\nact\tact\n", "transduce", model);
    partial.fails(1, "standard input:2: ");
    assertTrue(partial.out().startsWith("cat\t1\tcat\t"));
  }

  @Test
  void aClosedPipeEndsQuietly() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertEquals(
        0,
        Main.run(
            new Console(new ByteArrayInputStream("a\tb".getBytes()), closed, err, false),
            "score",
            model.toString()));
    assertEquals(0, err.size());
  }

  @Test
  void theDemoBeatsLevenshteinAndDraws() {
    Path drawing = folder.resolve("demo.dot");
    List<Double> accuracies =
        weft("", "demo", "-o", drawing)
            .succeeds()
            .out()
            .lines()
            .filter(line -> line.matches(".*%  (Weft|Levenshtein).*"))
            .map(line -> Double.valueOf(line.substring(0, line.indexOf('%'))))
            .toList();
    assertTrue(
        accuracies.get(0) > accuracies.get(1) + 3 && accuracies.get(1) > 70, accuracies.toString());
    assertTrue(Files.exists(drawing));
  }

  @Test
  void aNeuralModelHasNoMachineToExportOrDraw(@TempDir Path here) {
    Path neural = here.resolve("neural.weft");
    weft(
            "ab\tab\nba\tb\n",
            "train",
            "--model=neural",
            "--networks=1",
            "--iterations=1",
            "-o",
            neural)
        .succeeds();
    weft("", "export", neural, "-o", here.resolve("m.fst")).fails(1, "weft: a neural model has");
    weft("", "draw", neural, "-o", here.resolve("m.dot")).fails(1, "weft: a neural model has");
  }

  @Test
  void transduceWarnsOnceOfEachUnseenSymbol(@TempDir Path here) {
    Path plain = here.resolve("plain.weft");
    weft("ab\tab\nba\tb\n", "train", "--model=conditional", "-o", plain).succeeds();
    assertEquals(
        "weft: training never saw the symbol \"z\"; it may be copied or left out",
        weft("Abz\nzaz\n", "transduce", plain).succeeds().err().strip());
  }
}
