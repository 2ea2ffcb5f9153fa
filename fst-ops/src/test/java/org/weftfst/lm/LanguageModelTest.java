package org.weftfst.lm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.ops.Fsts;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.Semirings;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;

class LanguageModelTest {
  private static final double LN_10 = Math.log(10);
  private static final String SMALL =
      "\\data\\\n"
          + "ngram 1=2\n"
          + "ngram 2=1\n"
          + "\\1-grams:\n"
          + "-1 </s>\n"
          + "-2 a -0.5\n"
          + "\\2-grams:\n"
          + "-0.25 a a\n"
          + "\\end\\\n";

  private static LanguageModel parse(String text) throws IOException {
    return LanguageModel.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "m");
  }

  private static LanguageModel rewritten(LanguageModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    model.write(out);
    return parse(out.toString(UTF_8));
  }

  private static double composed(Fst<Double> machine, List<String> sentence) {
    return FstPaths.totalWeight(Fsts.compose(Fsts.acceptor(Semirings.LOG, sentence), machine));
  }

  private static List<String> draw(Random random, int length, List<String> words) {
    return Stream.generate(() -> words.get(random.nextInt(words.size()))).limit(length).toList();
  }

  /** The format's definition, on a table of log probabilities and backoff weights. */
  private static double defined(
      Map<List<String>, double[]> table, List<String> sentence, int order) {
    List<String> words = new ArrayList<>(List.of("<s>"));
    sentence.forEach(word -> words.add(table.containsKey(List.of(word)) ? word : "<unk>"));
    words.add("</s>");
    double log = 0;
    for (int at = 1; at < words.size(); at++) {
      int from = Math.max(0, at + 1 - order);
      while (!table.containsKey(words.subList(from, at + 1))) {
        log += table.getOrDefault(words.subList(from++, at), new double[2])[1];
      }
      log += table.getOrDefault(words.subList(from, at + 1), new double[2])[0];
    }
    return -log * LN_10;
  }

  @Test
  void aPrunedFileWithWrongCountsScoresAsTheFormatDefinesByEveryRoute() throws IOException {
    List<String> words = List.of("<s>", "</s>", "<unk>", "a", "b");
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      int order = 1 + random.nextInt(4);
      Map<List<String>, double[]> table = new HashMap<>();
      StringBuilder text = new StringBuilder("\\data\\\nngram " + order + "=99999999999\n");
      for (int n = 1; n <= order; n++) {
        text.append("\\" + n + "-grams:\n");
        for (int k = n == 1 ? words.size() : random.nextInt(8 * n * n); k > 0; k--) {
          List<String> ngram = n == 1 ? List.of(words.get(k - 1)) : draw(random, n, words);
          double[] logs = {
            random.nextInt(30) == 0 ? Double.NEGATIVE_INFINITY : -random.nextDouble(),
            random.nextBoolean() ? 0 : random.nextGaussian()
          };
          if (table.putIfAbsent(ngram, logs) == null) {
            text.append(
                logs[0]
                    + " "
                    + String.join(" ", ngram)
                    + (logs[1] == 0 ? "" : " " + logs[1])
                    + "\n");
          }
        }
      }
      LanguageModel model = parse(text + "\\end\\");
      LanguageModel copy = rewritten(model);
      Fst<Double> machine = model.toFst();
      LanguageModel loaded = BinaryModelsTest.read(BinaryModelsTest.saved(model));
      LanguageModel loadedCopy = rewritten(loaded);
      Fst<Double> loadedMachine = loaded.toFst();
      for (int k = 0; k < 14; k++) {
        List<String> sentence = draw(random, k % 7, List.of("a", "b", "a", "b", "<unk>", "new"));
        double expected = defined(table, sentence, order);
        assertEquals(expected, model.cost(sentence), 1e-9);
        assertEquals(expected, copy.cost(sentence), 1e-9);
        assertEquals(expected, composed(machine, sentence), 1e-9);
        assertEquals(expected, loaded.cost(sentence), (sentence.size() + 1) * order / 512.0);
        assertEquals(loaded.cost(sentence), loadedCopy.cost(sentence), 1e-9);
        assertEquals(loaded.cost(sentence), composed(loadedMachine, sentence), 1e-9);
        int state = model.start();
        double stepped = 0;
        for (String word : sentence) {
          stepped += model.cost(state, model.label(word));
          state = model.next(state, model.label(word));
        }
        assertEquals(expected, stepped + model.endCost(state), 1e-9);
      }
    }
  }

  @Test
  void irstlmScoresItsModelAndOursAsWeDo(@TempDir Path folder) throws IOException {
    Available.program("irstlm");
    Random random = new Random(2);
    List<String> lines =
        Stream.generate(
                () ->
                    "<s> "
                        + String.join(
                            " ",
                            random
                                .ints(1 + random.nextInt(8), 1, 40)
                                .mapToObj(k -> "w" + random.nextInt(k))
                                .toList())
                        + " </s>")
            .limit(600)
            .toList();
    Files.write(folder.resolve("train"), lines.subList(0, 550));
    List<String> tests = new ArrayList<>(lines.subList(500, 600));
    tests.add("<s> w1 new w0 </s>");
    Files.write(folder.resolve("test"), tests);
    Shell.run(folder, "irstlm tlm -tr=train -n=3 -lm=wb -o=theirs");
    LanguageModel.estimate(folder.resolve("train"), Tokenizer.SPACES, 3)
        .write(folder.resolve("ours"));
    for (String name : List.of("theirs", "ours")) {
      LanguageModel model = LanguageModel.read(folder.resolve(name));
      // IRSTLM shares <unk> among the words up to this bound, which leaves one.
      int bound = model.symbols().size() + 2;
      List<String> scores =
          Shell.run(folder, "irstlm score-lm -lm=" + name + " -dub=" + bound + " <test")
              .lines()
              .toList();
      assertEquals(tests.size(), scores.size());
      // It also charges for <s>.
      double opening =
          Double.parseDouble(Shell.run(folder, "echo '<s>' | irstlm score-lm -lm=" + name).strip());
      for (int k = 0; k < tests.size(); k++) {
        assertEquals(
            opening - Double.parseDouble(scores.get(k)),
            model.cost(Tokenizer.SPACES.split(tests.get(k))) / LN_10,
            1e-3,
            name + tests.get(k));
      }
    }
  }

  @Test
  void aFileWithSeparateAccentsKnowsTheComposedWords(@TempDir Path folder) throws IOException {
    List<String> written = List.of("cafe\u0301", "e\u0301", "é", "é");
    LanguageModel model = LanguageModel.estimate(List.of(written), 2);
    Path file = folder.resolve("m.arpa");
    model.write(file);
    assertEquals(
        model.cost(written),
        LanguageModel.read(file).cost(List.of("café", "e\u0301", "é", "é")),
        1e-9);
  }

  @Test
  void anyWordSurvivesAGzippedFile(@TempDir Path folder) throws IOException {
    List<String> words =
        List.of(" ", "\t", "\n", "New York", "<space>", "<UNK>", "<U+0020>", "\\", "$", "😀", "-1");
    LanguageModel model = LanguageModel.estimate(List.of(words), 20);
    Path file = folder.resolve("m.gz");
    model.write(file);
    assertEquals(0x1f, Files.readAllBytes(file)[0]);
    LanguageModel copy = LanguageModel.read(file);
    assertEquals(model.symbols(), copy.symbols());
    assertEquals(20, copy.order());
    assertEquals(model.cost(words), copy.cost(words), 1e-12);
  }

  @Test
  void epsilonsAddThePathThatBacksOffNeedlessly() throws IOException {
    double paths = Math.pow(10, -2 - 0.5 - 1) * (Math.pow(10, -0.25) + Math.pow(10, -0.5 - 2));
    assertEquals(
        -Math.log(paths), composed(parse(SMALL).toFstWithEpsilons(), List.of("a", "a")), 1e-9);
  }

  @Test
  void aClosedVocabularyMakesOtherWordsImpossible() throws IOException {
    assertEquals(Double.POSITIVE_INFINITY, rewritten(parse(SMALL)).cost(List.of("b")));
  }

  @Test
  void aLargeModelWithUnknownWordsInContextNeedsThemWritten() {
    LanguageModel model =
        LanguageModel.estimate(
            new Random(3).ints(1100).mapToObj(k -> List.of("w" + k, "<unk>")).toList(), 2);
    Fst<Double> machine = model.toFst();
    assertEquals(model.cost(List.of("new")), composed(machine, List.of("<unk>")), 1e-9);
    assertEquals(Double.POSITIVE_INFINITY, composed(machine, List.of("new")));
  }

  @Test
  void aNumberIsReadToTheLastBit() throws IOException {
    Random random = new Random(4);
    List<String> numbers =
        new ArrayList<>(
            List.of(
                "-0",
                "0.",
                "-.5",
                "-1e-3",
                "+0",
                "-007",
                "-9007199254740993",
                "-4503599627370497.5",
                "-0.0000000000000000000000123"));
    for (int k = 0; k < 500; k++) {
      String digits = Long.toString(random.nextLong() >>> (1 + random.nextInt(63)));
      int point = random.nextInt(digits.length() + 1);
      numbers.add("-" + digits.substring(0, point) + "." + digits.substring(point));
      numbers.add(Double.toString(-random.nextDouble() * Math.pow(10, random.nextInt(5) - 3)));
    }
    for (String number : numbers) {
      LanguageModel model = parse(SMALL.replace("-2 a", number + " a"));
      assertEquals(
          0.0 - Double.parseDouble(number) * LN_10, model.cost(model.start(), model.label("a")));
    }
  }

  @Test
  void aLongFileIsReadAlikeWhateverItsHeaderCounts() throws IOException {
    LanguageModel model = LanguageModel.estimate(BinaryModelsTest.text(5, 1000, 500), 3);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    model.write(out);
    for (String count : List.of("$0", "=0", "=2000000000")) {
      LanguageModel copy = parse(out.toString(UTF_8).replaceAll("=\\d+", count));
      assertEquals(model.ngramCount(), copy.ngramCount());
      BinaryModelsTest.text(5, 1100, 500)
          .forEach(sentence -> assertEquals(model.cost(sentence), copy.cost(sentence), 1e-9));
    }
  }

  private static void refuses(String from, String to, String message) {
    String actual =
        String.valueOf(
            assertThrows(FormatException.class, () -> parse(SMALL.replace(from, to))).getMessage());
    assertTrue(actual.startsWith(message), actual);
  }

  @Test
  void anErrorNamesItsLineAndCause() {
    refuses("\\data\\", "", "m: is not an ARPA file");
    refuses("\\data\\", "iARPA\n\\data\\", "m:1: this is IRSTLM's");
    refuses("\\end\\\n", "", "m:8: the file is cut short");
    refuses("-2", "NaN", "m:6: the log probability 'NaN'");
    refuses("-2", "2", "m:6: the log probability 2 is above 0");
    refuses("-0.5", "-0,5", "m:6: the backoff weight '-0,5'");
    refuses("a a", "a", "m:8: a 2-gram has 3 fields");
    refuses("a a", "a b", "m:8: 'b' is not among");
    refuses("a a", "a a\n-1 a a", "m:9: 'a a' came before");
    refuses("a a", "a a\n-1 a \t a\n-1 a b", "m:9: 'a a' came before");
    refuses("a a", "a a\n" + "-.25 a a\n".repeat(300) + "-1 a a", "m:309: 'a a' came before");
    refuses("a a", "a\0 a", "m:8: has a NUL byte");
    refuses("-0.5", "-.", "m:6: the backoff weight '-.'");
    refuses("-2 a", "-2 <eps>", "m:6: <eps> is reserved");
    refuses("</s>", "b", "m:9: there is no 1-gram for </s>");
    refuses("ngram 2=1", "", "m:7: the header has no line");
    refuses("\\end\\\n", "\\end\\\n" + SMALL, "m:10: a second model");
  }
}
