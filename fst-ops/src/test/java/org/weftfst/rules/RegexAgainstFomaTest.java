package org.weftfst.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.semiring.Semirings.TROPICAL;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;

/** Expressions over a, b and c mean what they do in foma, on strings that also have x and y. */
class RegexAgainstFomaTest {
  private static final String ALPHABET = "abcxy";
  private static final int COUNT = 250;

  @TempDir Path folder;

  @Test
  void languages() throws IOException {
    RandomExpressions random = new RandomExpressions(new Random(1));
    assertEquals(Map.of(), differences(generate(() -> random.language(3)), 4, 4));
  }

  @Test
  void relations() throws IOException {
    RandomExpressions random = new RandomExpressions(new Random(1));
    assertEquals(Map.of(), differences(generate(() -> random.relation(3)), 3, 3));
  }

  /** Where the two differ, the definition of the rules must side with Weft. */
  @Test
  void rules() throws IOException {
    Random random = new Random(1);
    List<RandomRules> rules = generate(() -> new RandomRules(random, false));
    Map<String, String> differences =
        differences(rules.stream().map(RandomRules::toString).toList(), 4, 6);
    for (RandomRules rule : rules) {
      if (differences.containsKey(rule.toString())) {
        Interpreter weft = new Interpreter(Regex.compile(rule.toString()), ALPHABET);
        for (String input : inputs(4)) {
          assertEquals(rule.outputs(input), weft.outputs(input, 99), rule + " on " + input);
        }
      }
    }
    assertTrue(differences.size() < COUNT / 10, differences.toString());
  }

  /** These are the kinds of rule that foma 0.10.0 gets wrong. */
  @Test
  void fomasMistakesAreNotCopied() {
    assertEquals(List.of("a"), Grammars.applyAll(Regex.compile("\\a (->) b"), "a"));
    assertEquals(2, Grammars.applyAll(Regex.compile("a b (->) a"), "ab").size());
    assertEquals(List.of("acba"), Grammars.applyAll(Regex.compile("b -> c b, [..] -> a"), "b"));
    assertEquals(List.of("b"), Grammars.applyAll(Regex.compile("a -> b ,, b -> c || c _"), "a"));
  }

  private static <T> List<T> generate(Supplier<T> one) {
    return Stream.generate(one).limit(COUNT).toList();
  }

  private static List<String> inputs(int maxLength) {
    List<String> inputs = new ArrayList<>(Interpreter.strings("abcx", maxLength));
    inputs.addAll(List.of("y", "xy", "yax"));
    return inputs;
  }

  /** Returns, by expression, the first input whose outputs differ. */
  private Map<String, String> differences(List<String> expressions, int maxInput, int maxOutput)
      throws IOException {
    Available.program("foma");
    compileWithFoma(expressions);
    Map<String, String> differences = new TreeMap<>();
    int nonEmpty = 0;
    int crashed = 0;
    for (int i = 0; i < COUNT; i++) {
      Interpreter weft = new Interpreter(Regex.compile(expressions.get(i)), ALPHABET);
      if (!Files.exists(folder.resolve(i + ".att"))) {
        crashed++;
        continue;
      }
      Interpreter foma = new Interpreter(read(folder.resolve(i + ".att")), ALPHABET);
      boolean any = false;
      for (String input : inputs(maxInput)) {
        Map<String, Double> expected = foma.outputs(input, maxOutput);
        Map<String, Double> actual = weft.outputs(input, maxOutput);
        any = any || !expected.isEmpty();
        if (!expected.equals(actual)) {
          differences.put(
              expressions.get(i),
              "on '%s' foma %s Weft %s".formatted(input, expected.keySet(), actual.keySet()));
          break;
        }
      }
      nonEmpty += any ? 1 : 0;
    }
    assertTrue(crashed < COUNT / 20, "foma crashed on " + crashed);
    assertTrue(nonEmpty > COUNT / 2, nonEmpty + " expressions accept a string");
    return differences;
  }

  /**
   * Has foma compile the expressions and spell out their wildcards over the alphabet. It crashes on
   * a few, such as {@code b:? .P. c:a}; a new process then goes on from the next.
   */
  private void compileWithFoma(List<String> expressions) throws IOException {
    for (int next = 0; next < expressions.size(); next++) {
      StringBuilder script = new StringBuilder("define S [a|b|c|x|y]*;\n");
      for (int i = next; i < expressions.size(); i++) {
        script.append(
            "regex S .o. [%s] .o. S;\nwrite att %d.att\nclear stack\n"
                .formatted(expressions.get(i), i));
      }
      Files.writeString(folder.resolve("all.foma"), script);
      Shell.run(folder, "foma -q -f all.foma || [ $? -gt 128 ]");
      while (Files.exists(folder.resolve(next + ".att"))) {
        next++;
      }
    }
  }

  private static Fst<Double> read(Path att) throws IOException {
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL);
    for (String line : Files.readAllLines(att)) {
      List<String> cells = Splitter.on('\t').splitToList(line.replace("@0@", ""));
      int state = Integer.parseInt(cells.get(0));
      if (cells.size() == 1) {
        builder.accept(state);
      } else {
        builder.arc(state, Integer.parseInt(cells.get(1)), cells.get(2), cells.get(3));
      }
    }
    return builder.build();
  }
}
