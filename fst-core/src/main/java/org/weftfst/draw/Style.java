package org.weftfst.draw;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FstPath;

/** The options of a drawing. {@link Dot} changes only copies that nothing else has seen yet. */
final class Style {
  static final int ALL_ARCS = Integer.MAX_VALUE;

  String title = "";
  @Nullable FstPath<?> path;
  IntPredicate shaded = state -> false;
  boolean merged;
  boolean probabilities;
  int maxArcs = ALL_ARCS;
  int sizeLimit;

  Style(int sizeLimit) {
    this.sizeLimit = sizeLimit;
  }

  Style(Style other) {
    title = other.title;
    path = other.path;
    shaded = other.shaded;
    merged = other.merged;
    probabilities = other.probabilities;
    maxArcs = other.maxArcs;
    sizeLimit = other.sizeLimit;
  }
}
