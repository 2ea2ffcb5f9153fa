package org.weftfst.rules;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Random parallel rules, and what they mean by brute force: every way to cut a string into copied
 * symbols and rewritten matches is tried, and kept if it meets the definition of each rule.
 */
final class RandomRules {
  private record Context(Language left, Language right) {}

  /** Writes {@code before}, then with {@code marks} the match itself, then {@code after}. */
  private record Output(String before, boolean marks, String after, double cost) {}

  /** A rule with the pattern {@code EMPTY_STRING} is one with {@code [..]}. */
  private record Replacement(
      Language pattern,
      String arrow,
      List<Output> outputs,
      String direction,
      List<Context> contexts) {
    boolean inserts() {
      return pattern.equals(Language.EMPTY_STRING);
    }
  }

  /** Input [from, to) becomes a text. The rule is null for a copied symbol. */
  private record Piece(Replacement rule, int from, int to, String text, Output output) {}

  private final List<Replacement> rules = new ArrayList<>();
  private final List<String> groups = new ArrayList<>();
  private final Random random;

  RandomRules(Random random, boolean weighted) {
    this.random = random;
    for (int group = oneOrTwo(); group > 0; group--) {
      String direction = pick("||", "||", "//", "\\\\", "\\/");
      List<Context> contexts = new ArrayList<>();
      for (int i = oneOrTwo(); i > 0; i--) {
        contexts.add(new Context(Language.context(random, true), Language.context(random, false)));
      }
      List<String> mappings = new ArrayList<>();
      for (int i = oneOrTwo(); i > 0; i--) {
        mappings.add(addRule(direction, contexts, weighted));
      }
      groups.add(
          String.join(" , ", mappings)
              + contexts.stream()
                  .map(context -> context.left.foma() + " _ " + context.right.foma())
                  .collect(joining(" , ", " " + direction + " ", "")));
    }
  }

  private int oneOrTwo() {
    return random.nextInt(4) == 0 ? 2 : 1;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String addRule(String direction, List<Context> contexts, boolean weighted) {
    boolean inserts = random.nextInt(8) == 0;
    Language pattern = inserts ? Language.EMPTY_STRING : Language.random(random, random.nextInt(3));
    boolean marks = !inserts && random.nextInt(7) == 0;
    String after = marks ? pick("b", "") : "";
    List<Output> outputs = new ArrayList<>();
    for (int i = oneOrTwo(); i > 0; i--) {
      String text = pick("a", "b", "c", "c", "ca", inserts ? "c" : "");
      outputs.add(new Output(text, marks, after, weighted ? random.nextInt(-2, 9) / 4.0 : 0));
    }
    String arrow = pick("->", "->", "(->)", "@->");
    rules.add(new Replacement(pattern, arrow, outputs, direction, contexts));
    return (inserts ? "[..]" : pattern.foma())
        + outputs.stream()
            .map(output -> spelled(output.before) + (weighted ? "::" + output.cost : ""))
            .collect(joining("|", " " + arrow + " ", marks ? " ... " + spelled(after) : ""));
  }

  private static String spelled(String text) {
    return text.isEmpty() ? "0" : "{" + text + "}";
  }

  @Override
  public String toString() {
    return String.join(" ,, ", groups);
  }

  /** Returns the least cost of each output. */
  Map<String, Double> outputs(String input) {
    Map<String, Double> found = new TreeMap<>();
    extend(input, new ArrayList<>(), found);
    return found;
  }

  private void extend(String input, List<Piece> pieces, Map<String, Double> found) {
    Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
    int at = last == null ? 0 : last.to;
    if (at == input.length()) {
      Cut cut = new Cut(input, pieces);
      if (rules.stream().allMatch(cut::obeys)) {
        found.merge(cut.output, pieces.stream().mapToDouble(p -> p.output.cost).sum(), Math::min);
      }
    }
    List<Piece> choices = new ArrayList<>();
    if (at < input.length()) {
      choices.add(
          new Piece(null, at, at + 1, input.substring(at, at + 1), new Output("", true, "", 0)));
    }
    for (Replacement rule : rules) {
      for (int to = last != null && last.from == at ? at + 1 : at; to <= input.length(); to++) {
        String match = input.substring(at, to);
        for (Output output : rule.pattern.has(match) ? rule.outputs : List.<Output>of()) {
          String text = output.before + (output.marks ? match : "") + output.after;
          choices.add(new Piece(rule, at, to, text, output));
        }
      }
    }
    for (Piece next : choices) {
      pieces.add(next);
      extend(input, pieces, found);
      pieces.remove(pieces.size() - 1);
    }
  }

  private static final class Cut {
    private final String input;
    private final List<Piece> pieces;
    private final String output;

    /** Piece i writes output [starts[i], starts[i + 1]). */
    private final int[] starts;

    Cut(String input, List<Piece> pieces) {
      this.input = input;
      this.pieces = pieces;
      output = pieces.stream().map(Piece::text).collect(joining());
      starts = new int[pieces.size() + 1];
      for (int i = 0; i < pieces.size(); i++) {
        starts[i + 1] = starts[i] + pieces.get(i).text.length();
      }
    }

    @SuppressWarnings("ReferenceEquality") // Two rules may be alike.
    boolean obeys(Replacement rule) {
      boolean obligatory = !rule.arrow.equals("(->)");
      for (int i = 0; i <= pieces.size(); i++) {
        Piece piece = i < pieces.size() ? pieces.get(i) : null;
        int at = piece == null ? input.length() : piece.from;
        boolean own = piece != null && piece.rule == rule;
        if (own && !inContext(rule, at, starts[i], piece.to, starts[i + 1])) {
          return false;
        }
        boolean missed =
            rule.inserts()
                ? !isInsertion(i - 1)
                    && !isInsertion(i)
                    && inContext(rule, at, starts[i], at, starts[i])
                : piece != null && (own || piece.rule == null) && missesMatch(rule, i);
        if (obligatory && missed) {
          return false;
        }
      }
      return true;
    }

    private boolean isInsertion(int i) {
      return i >= 0 && i < pieces.size() && pieces.get(i).from == pieces.get(i).to;
    }

    /**
     * Returns whether a match from piece i on is all copied, or under @-> is further left or
     * longer.
     */
    @SuppressWarnings("ReferenceEquality")
    private boolean missesMatch(Replacement rule, int i) {
      int from = pieces.get(i).from;
      Replacement firstMet = null;
      for (int j = i; j < pieces.size(); j++) {
        Piece piece = pieces.get(j);
        firstMet = firstMet == null ? piece.rule : firstMet;
        boolean counts =
            firstMet == null || (firstMet == rule && rule.arrow.equals("@->") && j > i);
        for (int to = piece.from + 1; counts && to <= piece.to; to++) {
          // Within a piece, symbols are paired from the left.
          int paired = (piece.output.marks ? piece.output.before.length() : 0) + to - piece.from;
          int written = starts[j] + Math.min(paired, piece.text.length());
          if (rule.pattern.has(input.substring(from, to))
              && inContext(rule, from, starts[i], to, written)) {
            return true;
          }
        }
      }
      return false;
    }

    private boolean inContext(Replacement rule, int from, int outputFrom, int to, int outputTo) {
      boolean leftInOutput = rule.direction.equals("//") || rule.direction.equals("\\/");
      boolean rightInOutput = rule.direction.equals("\\\\") || rule.direction.equals("\\/");
      String before = leftInOutput ? output.substring(0, outputFrom) : input.substring(0, from);
      String after = rightInOutput ? output.substring(outputTo) : input.substring(to);
      return rule.contexts.stream().anyMatch(c -> c.left.ends(before) && c.right.begins(after));
    }
  }
}
