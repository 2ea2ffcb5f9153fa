package org.weftfst.benchmarks;

import java.util.List;
import java.util.Map;

/** Prints Markdown rows as their measurements arrive. */
final class Table {
  private Table() {}

  static void heading(String title, String peer) {
    heading(title, List.of("work", "Weft", peer, "ratio", "target"));
  }

  static void heading(String title, List<String> columns) {
    System.out.printf("%n## %s%n%n", title);
    row(columns.toArray(String[]::new));
    row(columns.stream().map(column -> "---").toArray(String[]::new));
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  /** Prints and returns Weft's speed as a multiple of the peer's. */
  static double compare(String work, Times weft, Times peer, String target) {
    double ratio = peer.median() / weft.median();
    String spread =
        "%.2f× (%.2f to %.2f)"
            .formatted(ratio, peer.least() / weft.most(), peer.most() / weft.least());
    row(work, weft.toString(), peer.toString(), spread, target);
    return ratio;
  }

  /** Prints the geometric mean of the standard operations' ratios, if all of them have run. */
  static void geometricMean(Map<Operation, Double> ratios, String target) {
    if (ratios.keySet().containsAll(Operation.STANDARD)) {
      double mean =
          Operation.STANDARD.stream()
              .map(ratios::get)
              .mapToDouble(Math::log)
              .average()
              .orElseThrow();
      row("geometric mean of the first ten", "", "", "%.2f×".formatted(Math.exp(mean)), target);
    }
  }

  /** Ends the run if more answers are wrong than a limit, both in percent. */
  static void atMostWrong(String what, double wrong, double limit) {
    if (!(wrong <= limit)) {
      throw new IllegalStateException(
          "%s: %.2f%% are wrong, and the limit is %.2f%%".formatted(what, wrong, limit));
    }
  }

  /** Ends the run unless two results are equal within a relative tolerance. */
  static void agree(String what, double weft, double peer, double tolerance) {
    if (weft != peer && !(Math.abs(weft - peer) / Math.max(1, Math.abs(peer)) <= tolerance)) {
      throw new IllegalStateException(what + ": Weft has " + weft + " but its peer has " + peer);
    }
  }
}
