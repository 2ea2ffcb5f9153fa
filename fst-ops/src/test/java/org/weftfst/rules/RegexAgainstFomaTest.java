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
import java.util.function.Function;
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
  private static final int COUNT = Integer.getInteger("count", 300);

  @TempDir Path folder;

  @Test
  void languages() throws IOException {
    compare(random -> random.language(3), 4, 4);
  }

  @Test
  void relations() throws IOException {
    compare(random -> random.relation(3), 3, 3);
  }

  @Test
  void rules() throws IOException {
    compare(RandomExpressions::rules, 4, 6);
  }

  private void compare(Function<RandomExpressions, String> kind, int maxInput, int maxOutput)
      throws IOException {
    Available.program("foma");
    RandomExpressions random = new RandomExpressions(new Random(1));
    List<String> expressions = Stream.generate(() -> kind.apply(random)).limit(COUNT).toList();
    List<Fst<Double>> machines = compileWithFoma(expressions);
    List<String> inputs = new ArrayList<>(Interpreter.strings("abcx", maxInput));
    inputs.addAll(List.of("y", "xy", "yax"));
    List<String> differences = new ArrayList<>();
    int nonEmpty = 0;
    for (int i = 0; i < COUNT; i++) {
      Interpreter foma = new Interpreter(machines.get(i), ALPHABET);
      Interpreter weft = new Interpreter(Regex.compile(expressions.get(i)), ALPHABET);
      boolean any = false;
      for (String input : inputs) {
        Map<String, Double> expected = foma.outputs(input, maxOutput);
        Map<String, Double> actual = weft.outputs(input, maxOutput);
        any = any || !expected.isEmpty();
        if (!expected.equals(actual)) {
          differences.add(
              "%s on '%s': foma %s, Weft %s"
                  .formatted(expressions.get(i), input, expected.keySet(), actual.keySet()));
          break;
        }
      }
      nonEmpty += any ? 1 : 0;
    }
    assertEquals("", String.join("\n", differences));
    assertTrue(nonEmpty > COUNT / 2, nonEmpty + " expressions accept a string");
  }

  /** One process compiles them all, and spells out their wildcards over the alphabet. */
  private List<Fst<Double>> compileWithFoma(List<String> expressions) throws IOException {
    StringBuilder script = new StringBuilder("define S [a|b|c|x|y]*;\n");
    for (int i = 0; i < expressions.size(); i++) {
      script.append(
          "regex S .o. [%s] .o. S;\nwrite att %d.att\nclear stack\n"
              .formatted(expressions.get(i), i));
    }
    Files.writeString(folder.resolve("all.foma"), script);
    Shell.run(folder, "foma -q -f all.foma");
    List<Fst<Double>> machines = new ArrayList<>();
    for (int i = 0; i < expressions.size(); i++) {
      FstBuilder<Double> builder = FstBuilder.of(TROPICAL);
      for (String line : Files.readAllLines(folder.resolve(i + ".att"))) {
        List<String> cells = Splitter.on('\t').splitToList(line.replace("@0@", ""));
        int state = Integer.parseInt(cells.get(0));
        if (cells.size() == 1) {
          builder.accept(state);
        } else {
          builder.arc(state, Integer.parseInt(cells.get(1)), cells.get(2), cells.get(3));
        }
      }
      machines.add(builder.build());
    }
    return machines;
  }
}
