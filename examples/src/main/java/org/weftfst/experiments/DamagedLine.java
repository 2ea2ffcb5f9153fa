package org.weftfst.experiments;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import org.weftfst.edit.Levenshtein;

/** A line with errors put in, which knows what befell each of its words. */
final class DamagedLine {
  private static final double MISSPELL = 0.1;
  private static final double CONFUSE = 0.01;
  private static final double RESPACE = 0.01;

  /** What befell a word. A lost space counts once, and needs both of its words right. */
  enum Fate {
    MISSPELLED("non-words fixed"),
    REAL_WORD("real words fixed"),
    SPLIT("splits fixed"),
    JOINED("joins fixed"),
    GOOD("known words spoiled"),
    GOOD_UNKNOWN("unknown words spoiled");

    final String heading;

    Fate(String heading) {
      this.heading = heading;
    }

    boolean isError() {
      return this != GOOD && this != GOOD_UNKNOWN;
    }
  }

  /** How many words met each fate, and how many of them came out right. */
  static final class Tally {
    private final List<Fate> met = new ArrayList<>();
    private final List<Fate> right = new ArrayList<>();
    int wholeLines;

    int all(Fate fate) {
      return Collections.frequency(met, fate);
    }

    int right(Fate fate) {
      return Collections.frequency(right, fate);
    }
  }

  private record Event(Fate fate, int first, int last) {}

  private final String meant;
  private final StringBuilder typed = new StringBuilder();
  private final List<Event> events = new ArrayList<>();

  DamagedLine(
      String meant, Map<String, List<String>> misspellings, Set<String> known, Random random) {
    this.meant = meant;
    List<MatchResult> words = LineExperiment.find(meant);
    int end = 0;
    for (int at = 0; at < words.size(); ) {
      String word = words.get(at).group();
      String lower = word.toLowerCase(Locale.ROOT);
      typed.append(meant, end, words.get(at).start());
      List<String> wrong = misspellings.getOrDefault(lower, List.of());
      double draw = random.nextDouble();
      List<String> neighbours =
          draw >= 2 * RESPACE && draw < 2 * RESPACE + CONFUSE
              ? neighbours(lower, known)
              : List.of();
      Fate fate;
      if (draw < RESPACE
          && at + 1 < words.size()
          && meant.substring(words.get(at).end(), words.get(at + 1).start()).equals(" ")) {
        typed.append(word).append(words.get(at + 1).group());
        fate = Fate.JOINED;
      } else if (draw >= RESPACE && draw < 2 * RESPACE && word.length() > 3) {
        typed.append(new StringBuilder(word).insert(1 + random.nextInt(word.length() - 1), ' '));
        fate = Fate.SPLIT;
      } else if (!neighbours.isEmpty()) {
        typed.append(
            LineExperiment.capitalizedLike(
                word, neighbours.get(random.nextInt(neighbours.size()))));
        fate = Fate.REAL_WORD;
      } else if (draw > 1 - MISSPELL && !wrong.isEmpty()) {
        String misspelling = wrong.get(random.nextInt(wrong.size()));
        typed.append(LineExperiment.capitalizedLike(word, misspelling));
        fate = known.contains(misspelling) ? Fate.REAL_WORD : Fate.MISSPELLED;
      } else {
        typed.append(word);
        fate = known.contains(lower) ? Fate.GOOD : Fate.GOOD_UNKNOWN;
      }
      int last = fate == Fate.JOINED ? at + 1 : at;
      events.add(new Event(fate, at, last));
      end = words.get(last).end();
      at = last + 1;
    }
    typed.append(meant, end, meant.length());
  }

  /**
   * Lists of misspellings leave real words out, so those are made up: known words one edit away.
   */
  private static List<String> neighbours(String word, Set<String> known) {
    return known.stream()
        .filter(
            other ->
                Math.abs(other.length() - word.length()) <= 1
                    && Levenshtein.distance(word, other) == 1)
        .sorted()
        .toList();
  }

  String typed() {
    return typed.toString();
  }

  /** A word is right if it is in a longest common subsequence of the answer and what was meant. */
  void score(String answer, Tally tally) {
    List<String> a = LineExperiment.find(meant).stream().map(MatchResult::group).toList();
    List<String> b = LineExperiment.find(answer).stream().map(MatchResult::group).toList();
    int[][] common = new int[a.size() + 1][b.size() + 1];
    for (int i = a.size() - 1; i >= 0; i--) {
      for (int j = b.size() - 1; j >= 0; j--) {
        common[i][j] =
            a.get(i).equals(b.get(j))
                ? common[i + 1][j + 1] + 1
                : Math.max(common[i + 1][j], common[i][j + 1]);
      }
    }
    boolean[] right = new boolean[a.size()];
    for (int i = 0, j = 0; i < a.size() && j < b.size(); ) {
      if (a.get(i).equals(b.get(j))) {
        right[i++] = true;
        j++;
      } else if (common[i + 1][j] >= common[i][j + 1]) {
        i++;
      } else {
        j++;
      }
    }
    for (Event event : events) {
      tally.met.add(event.fate);
      if (right[event.first] && right[event.last]) {
        tally.right.add(event.fate);
      }
    }
    tally.wholeLines += answer.equals(meant) ? 1 : 0;
  }
}
