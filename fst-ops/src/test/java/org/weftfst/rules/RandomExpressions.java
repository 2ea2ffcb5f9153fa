package org.weftfst.rules;

import java.util.Random;

/** Random expressions over a, b and c, with every operator that Weft and foma share. */
final class RandomExpressions {
  private final Random random;

  RandomExpressions(Random random) {
    this.random = random;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String symbol() {
    return pick("a", "a", "b", "b", "c", "%a", "\"b\"");
  }

  /** Brackets are often left out, so that precedence is compared too. */
  String language(int depth) {
    if (depth == 0) {
      return random.nextInt(3) > 0 ? symbol() : pick("?", "?", "0", "{ab}", "{ba}", "[]", "\\a");
    }
    String inner = language(depth - 1);
    String operand = random.nextBoolean() ? "[" + inner + "]" : inner;
    return switch (random.nextInt(9)) {
      case 0, 1 -> operand + " " + language(random.nextInt(depth));
      case 2, 3 -> operand + pick(" | ", " | ", " & ", " - ") + language(random.nextInt(depth));
      case 4 -> operand + pick("*", "+", "^2", "^{1,2}", "^<3", "^>1", " .r");
      case 5 -> pick("~", "$ ", "~$ ") + operand;
      case 6 -> pick("(" + inner + ")", "\\[" + inner + "]");
      case 7 -> "[" + relation(depth - 1) + "]" + pick(".u", ".l");
      default -> inner;
    };
  }

  String relation(int depth) {
    if (depth == 0) {
      return pick("a", "b", "c", "0", "?", "\\b") + ":" + pick("a", "b", "c", "0", "?", "{ab}");
    }
    String inner = "[" + relation(depth - 1) + "]";
    String other = random.nextInt(4) == 0 ? language(1) : relation(random.nextInt(depth));
    return switch (random.nextInt(7)) {
      case 0, 1, 2 -> inner + pick(" ", " | ", " .o. ", " .o. ", " .P. ") + "[" + other + "]";
      case 3 -> inner + pick("*", "+", "^2", ".i", ".i", ".r");
      case 4 -> pick("(" + inner + ")", "$" + inner);
      case 5 -> language(1) + " .x. " + language(1);
      default -> rule();
    };
  }

  /** Just the plainest rules, which foma always gets right; {@link RandomRules} has the rest. */
  private String rule() {
    return pick("a", "a b", "a+", "?", "[..]")
        + pick(" -> ", " @-> ")
        + pick("b", "c")
        + pick("", " || _ b", " // c _", " || .#. _");
  }
}
