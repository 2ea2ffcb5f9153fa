package org.weftfst.rules;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.weftfst.rules.Grammars.BOUNDARY;
import static org.weftfst.rules.Grammars.applyAll;
import static org.weftfst.rules.Grammars.closurePlus;
import static org.weftfst.rules.Grammars.cross;
import static org.weftfst.rules.Grammars.insert;
import static org.weftfst.rules.Grammars.rewrite;
import static org.weftfst.rules.Grammars.union;
import static org.weftfst.rules.Grammars.weighted;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.weftfst.fst.Fst;
import org.weftfst.rules.Grammars.Mode;

class RewriteRulesTest {
  private static final int COUNT = 100;

  @Test
  void weightedExpressionsAgreeWithEveryWayToCutAString() {
    Random random = new Random(2);
    for (int i = 0; i < COUNT; i++) {
      RandomRules rules = new RandomRules(random, true);
      Interpreter weft = new Interpreter(Regex.compile(rules.toString()), "abcx");
      for (String input : Interpreter.strings("abcx", 3)) {
        assertEquals(rules.outputs(input), weft.outputs(input, 99), rules + " on " + input);
      }
    }
  }

  @Test
  void weightedRulesAgreeWithAScanOfTheString() {
    Random random = new Random(3);
    for (int i = 0; i < 2 * COUNT; i++) {
      Scanner scanner = Scanner.random(random);
      Interpreter weft = new Interpreter(scanner.compile(), "abcx");
      for (String input : Interpreter.strings("abx", 4)) {
        Map<String, Double> expected = new TreeMap<>();
        scanner.scan("", input, "", 0, expected);
        assertEquals(expected, weft.outputs(input, 99), scanner + " on " + input);
      }
    }
  }

  private record Change(Language pattern, String output, double cost) {}

  /** Rewrites as Mohri and Sproat describe it, moving along the string from one end. */
  private record Scanner(List<Change> changes, Language left, Language right, Set<Mode> modes) {
    static Scanner random(Random random) {
      List<Change> changes = new ArrayList<>();
      for (int i = random.nextInt(2); i < 2; i++) {
        boolean inserts = random.nextInt(4) == 0;
        changes.add(
            new Change(
                inserts ? Language.EMPTY_STRING : Language.random(random, random.nextInt(3)),
                List.of("", "a", "b", "c", "ab").get(random.nextInt(5)),
                random.nextInt(-2, 9) / 4.0));
      }
      Set<Mode> modes = EnumSet.allOf(Mode.class);
      modes.removeIf(mode -> random.nextInt(3) > 0);
      return new Scanner(
          changes, Language.context(random, true), Language.context(random, false), modes);
    }

    Fst<Double> compile() {
      return rewrite(
          union(
              changes.stream()
                  .map(c -> weighted(cross(machine(c.pattern), c.output), c.cost))
                  .toList()),
          machine(left),
          machine(right),
          modes.toArray(Mode[]::new));
    }

    private static Fst<Double> machine(Language language) {
      Lexer lexer = new Lexer(language.foma(), false);
      return new Parser(lexer, Map.of(), new Calculus(1_000)).expression();
    }

    private boolean backward() {
      return modes.contains(Mode.RIGHT_TO_LEFT);
    }

    /** The first n symbols that the scan will meet. */
    private String near(String rest, int n) {
      return backward() ? rest.substring(rest.length() - n) : rest.substring(0, n);
    }

    private String far(String rest, int n) {
      return backward() ? rest.substring(0, rest.length() - n) : rest.substring(n);
    }

    private String join(String done, String next) {
      return backward() ? next + done : done + next;
    }

    void scan(String read, String rest, String written, double cost, Map<String, Double> found) {
      String behind = modes.contains(Mode.SIMULTANEOUS) ? read : written;
      boolean matched = false;
      for (int n = rest.length(); n >= 0 && !(matched && modes.contains(Mode.LONGEST)); n--) {
        String ahead = far(rest, n);
        for (Change change : changes) {
          if (change.pattern.has(near(rest, n))
              && left.ends(backward() ? ahead : behind)
              && right.begins(backward() ? behind : ahead)) {
            matched = true;
            String now = join(written, change.output);
            if (n == 0) {
              copy(read, rest, now, cost + change.cost, found);
            } else {
              scan(join(read, near(rest, n)), ahead, now, cost + change.cost, found);
            }
          }
        }
      }
      if (!matched || modes.contains(Mode.OPTIONAL)) {
        copy(read, rest, written, cost, found);
      }
    }

    private void copy(
        String read, String rest, String written, double cost, Map<String, Double> found) {
      if (rest.isEmpty()) {
        found.merge(written, cost, Math::min);
      } else {
        scan(join(read, near(rest, 1)), far(rest, 1), join(written, near(rest, 1)), cost, found);
      }
    }
  }

  @Test
  void theDirectionDecidesWhatAContextSees() {
    Fst<Double> change = cross("a", "b");
    assertEquals(List.of("bbb"), applyAll(rewrite(change, "b", ""), "baa"));
    assertEquals(List.of("bba"), applyAll(rewrite(change, "b", "", Mode.SIMULTANEOUS), "baa"));
    assertEquals(List.of("abb"), applyAll(rewrite(change, "", "b"), "aab"));
    assertEquals(List.of("bbb"), applyAll(rewrite(change, "", "b", Mode.RIGHT_TO_LEFT), "aab"));
  }

  @Test
  void ofOverlappingMatchesTheFirstMetIsTaken() {
    assertEquals(List.of("ba"), applyAll(rewrite(cross("aa", "b")), "aaa"));
    assertEquals(List.of("ab"), applyAll(rewrite(cross("aa", "b"), Mode.RIGHT_TO_LEFT), "aaa"));
    assertEquals(
        List.of("bé"), applyAll(rewrite(cross(closurePlus("a"), "b"), Mode.LONGEST), "aaaé"));
  }

  @Test
  void anEmptyMatchIsNotRewrittenBesideALongerOne() {
    Fst<Double> change = cross(Grammars.closure("a"), "x");
    assertEquals(
        List.of("baab".replaceAll("a*", "x")), applyAll(rewrite(change, Mode.LONGEST), "baab"));
    assertEquals(Set.of("xx", "xax"), Set.copyOf(applyAll(rewrite(change), "a")));
  }

  @Test
  void theEndsOfTheStringAreContexts() {
    assertEquals(List.of("¡olé"), applyAll(rewrite(insert("¡"), BOUNDARY, ""), "olé"));
    assertEquals(List.of("dat"), applyAll(rewrite(cross("d", "t"), "", BOUNDARY), "dad"));
  }
}
