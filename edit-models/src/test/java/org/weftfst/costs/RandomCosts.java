package org.weftfst.costs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.weftfst.edit.Edit;
import org.weftfst.symbols.Tokenizer;

/**
 * Random costs over a, b and c, with d left to the defaults, beside a plain copy for brute force.
 */
final class RandomCosts {
  final EditCosts costs;
  private final Tokenizer tokenizer;
  private final Map<Edit, Double> substrings = new HashMap<>();
  private final Random random;
  private final Map<Edit, Double> listed = new HashMap<>();
  private final double[] kinds = new double[5];

  RandomCosts(Random random) {
    this(random, Tokenizer.CHARS, 0);
  }

  /** Draws some substring edits too, most of them short enough to apply often. */
  RandomCosts(Random random, Tokenizer tokenizer, int substringEdits) {
    this.tokenizer = tokenizer;
    this.random = random;
    for (int kind = 0; kind < kinds.length; kind++) {
      kinds[kind] = draw();
    }
    kinds[0] = random.nextBoolean() ? 0 : kinds[0];
    EditCosts.Builder builder =
        EditCosts.builder(tokenizer)
            .copy(kinds[0])
            .substitute(kinds[1])
            .insert(kinds[2])
            .delete(kinds[3])
            .transpose(kinds[4]);
    for (int n = random.nextInt(12); n > 0; n--) {
      String a = word(random, 1, 3);
      String b = word(random, 1, 3);
      String ab = word(random, 2, 3);
      String cd = word(random, 2, 3);
      builder.transpose(text(ab), text(cd), list(ab, cd));
      switch (n % 3) {
        case 0 -> builder.insert(text(a), list("", a));
        case 1 -> builder.delete(text(a), list(a, ""));
        default -> builder.substitute(text(a), text(b), list(a, b));
      }
    }
    while (substrings.size() < substringEdits) {
      String read = word(random, random.nextInt(random.nextBoolean() ? 3 : 5), 3);
      String written = word(random, random.nextInt(random.nextBoolean() ? 3 : 5), 3);
      if (read.length() > 1 || written.length() > 1) {
        double cost = draw() / 3;
        substrings.put(new Edit(read, written), cost);
        if (read.isEmpty()) {
          builder.insert(text(written), cost);
        } else if (written.isEmpty()) {
          builder.delete(text(read), cost);
        } else {
          builder.substitute(text(read), text(written), cost);
        }
      }
    }
    costs = builder.build();
  }

  /** Returns letters as the tokenizer takes them. Between spaces, a is "a" and b is "aa". */
  String text(String letters) {
    return tokenizer == Tokenizer.CHARS
        ? letters
        : String.join(" ", Tokenizer.CHARS.split(letters)).replace("b", "aa");
  }

  /** The inverse of {@link #text}. */
  String letters(String text) {
    return tokenizer == Tokenizer.CHARS ? text : text.replace("aa", "b").replace(" ", "");
  }

  /** Returns the cost of writing y for x in one edit of any kind. */
  double ofAnyKind(String x, String y) {
    boolean plain = (x.length() < 2 && y.length() < 2) || (x.length() == 2 && y.length() == 2);
    return Math.min(
        plain ? of(x, y) : Double.POSITIVE_INFINITY,
        substrings.getOrDefault(new Edit(x, y), Double.POSITIVE_INFINITY));
  }

  static String word(Random random, int length, int letters) {
    StringBuilder word = new StringBuilder();
    random.ints(length, 'a', 'a' + letters).forEach(word::appendCodePoint);
    return word.toString();
  }

  private double draw() {
    return random.nextInt(6) == 0 ? Double.POSITIVE_INFINITY : random.nextInt(30) / 10.0;
  }

  private double list(String read, String written) {
    double cost = draw();
    listed.put(new Edit(read, written), cost);
    return cost;
  }

  double of(String x, String y) {
    double usual =
        x.length() == 2
            ? kinds[4]
                + of(x.substring(0, 1), y.substring(1))
                + of(x.substring(1), y.substring(0, 1))
            : kinds[x.isEmpty() ? 2 : y.isEmpty() ? 3 : x.equals(y) ? 0 : 1];
    return listed.getOrDefault(new Edit(x, y), usual);
  }

  /** Tries every script. */
  double bruteForce(String x, String y) {
    double least = x.isEmpty() && y.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
    for (int[] move :
        List.of(new int[] {1, 1}, new int[] {1, 0}, new int[] {0, 1}, new int[] {2, 2})) {
      if (move[0] <= x.length() && move[1] <= y.length()) {
        least =
            Math.min(
                least,
                of(x.substring(0, move[0]), y.substring(0, move[1]))
                    + bruteForce(x.substring(move[0]), y.substring(move[1])));
      }
    }
    for (Map.Entry<Edit, Double> entry : substrings.entrySet()) {
      Edit edit = entry.getKey();
      if (x.startsWith(edit.input()) && y.startsWith(edit.output())) {
        double rest =
            bruteForce(x.substring(edit.input().length()), y.substring(edit.output().length()));
        least = Math.min(least, entry.getValue() + rest);
      }
    }
    return least;
  }
}
