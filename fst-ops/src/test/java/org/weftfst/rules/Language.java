package org.weftfst.rules;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** A set of strings in foma's notation, and in Java's, where # is an end of the string. */
record Language(String foma, Pattern java) {
  static final Language EMPTY_STRING = of("0", "");

  private static final List<Language> SYMBOLS =
      List.of(
          of("a", "a"),
          of("a", "a"),
          of("b", "b"),
          of("c", "c"),
          of("?", "[^#]"),
          of("\\a", "[^a#]"));

  static Language of(String foma, String java) {
    return new Language(foma, Pattern.compile(java));
  }

  /** Returns a language without the empty string. */
  static Language random(Random random, int depth) {
    if (depth == 0) {
      return SYMBOLS.get(random.nextInt(SYMBOLS.size()));
    }
    Language a = random(random, depth - 1);
    Language b = random(random, random.nextInt(depth));
    return switch (random.nextInt(6)) {
      case 0, 1 -> a.then(b);
      case 2 -> of("[" + a.foma + "|" + b.foma + "]", "(" + a.java + "|" + b.java + ")");
      case 3 -> of("[" + a.foma + "]+", "(" + a.java + ")+");
      case 4 -> a.then(of("(" + b.foma + ")", "(" + b.java + ")?"));
      default -> a;
    };
  }

  static Language context(Random random, boolean left) {
    Language end = of(".#.", "#");
    Language some = random(random, random.nextInt(2));
    return switch (random.nextInt(8)) {
      case 0, 1, 2 -> EMPTY_STRING;
      case 3 -> random.nextBoolean() ? end : left ? end.then(some) : some.then(end);
      case 4 -> of("[.#.|" + some.foma + "]", "#|" + some.java);
      default -> some;
    };
  }

  Language then(Language next) {
    return of(foma + " " + next.foma, "" + java + next.java);
  }

  boolean has(String text) {
    return java.matcher(text).matches();
  }

  /** Returns whether this is a left context of what follows the text. */
  boolean ends(String before) {
    String padded = "#" + before;
    for (int start = 0; start <= padded.length(); start++) {
      if (has(padded.substring(start))) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether this is a right context of what precedes the text. */
  boolean begins(String after) {
    return java.matcher(after + "#").lookingAt();
  }
}
