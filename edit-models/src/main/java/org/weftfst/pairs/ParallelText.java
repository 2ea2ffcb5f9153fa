package org.weftfst.pairs;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.weftfst.internal.Interrupts;

/**
 * Cuts two versions of one text into short pairs, at places where they surely correspond. As in
 * patience diff, an anchor is a stretch that each version has exactly once, and the anchors kept
 * are the longest chain in the same order in both. Between them the search repeats, since more is
 * unique in less text.
 *
 * <p>Cost: O(n log n) time for each level of that search, and there are few.
 */
final class ParallelText {
  /** An anchor is this many characters on each side of a place. */
  private static final int CONTEXT = 5;

  /** A piece ends at the first anchor after so many characters. */
  private static final int PIECE = 60;

  private static final int REPEATED = -1;

  /** The characters [x, xEnd) of one version and [y, yEnd) of the other. */
  private record Stretch(int x, int xEnd, int y, int yEnd) {}

  private ParallelText() {}

  /** Returns pieces that hold all of both versions, but for the space at each cut. */
  static List<Pair> cut(Pair pair) {
    String x = pair.input();
    String y = pair.output();
    List<Pair> pieces = new ArrayList<>();
    Deque<Stretch> left = new ArrayDeque<>(List.of(new Stretch(0, x.length(), 0, y.length())));
    while (!left.isEmpty()) {
      Interrupts.check();
      Stretch next = left.pop();
      List<Stretch> parts = next.xEnd - next.x < 2 * PIECE ? List.of(next) : split(x, y, next);
      if (parts.size() == 1) {
        pieces.add(
            new Pair(x.substring(next.x, next.xEnd), y.substring(next.y, next.yEnd), pair.count()));
      } else {
        Lists.reverse(parts).forEach(left::push);
      }
    }
    return pieces;
  }

  private static List<Stretch> split(String x, String y, Stretch whole) {
    Map<String, Integer> inY = places(y, whole.y, whole.yEnd);
    List<int[]> anchors = new ArrayList<>();
    places(x, whole.x, whole.xEnd)
        .forEach(
            (text, place) -> {
              int other = inY.getOrDefault(text, REPEATED);
              if (place != REPEATED && other != REPEATED) {
                anchors.add(new int[] {place, other});
              }
            });
    List<Stretch> parts = new ArrayList<>();
    int xStart = whole.x;
    int yStart = whole.y;
    for (int[] anchor : longestChain(anchors)) {
      if (anchor[0] - xStart >= PIECE) {
        parts.add(new Stretch(xStart, anchor[0], yStart, anchor[1]));
        int space = x.charAt(anchor[0]) == ' ' ? 1 : 0;
        xStart = anchor[0] + space;
        yStart = anchor[1] + space;
      }
    }
    parts.add(new Stretch(xStart, whole.xEnd, yStart, whole.yEnd));
    return parts;
  }

  /** Returns the spaces and ideographs of a stretch in order, each by the text around it. */
  private static Map<String, Integer> places(String text, int from, int to) {
    Map<String, Integer> places = new LinkedHashMap<>();
    for (int at = from + CONTEXT; at + CONTEXT < to; at++) {
      if (text.charAt(at) == ' ' || Character.isIdeographic(text.codePointAt(at))) {
        places.merge(text.substring(at - CONTEXT, at + CONTEXT + 1), at, (one, other) -> REPEATED);
      }
    }
    return places;
  }

  /** Returns a longest subsequence whose second numbers rise, by patience sorting. */
  private static List<int[]> longestChain(List<int[]> anchors) {
    // By length less one, the chain of that length that ends lowest: its end, and its last anchor.
    int[] ends = new int[anchors.size()];
    int[] lasts = new int[ends.length];
    int[] previous = new int[ends.length];
    int longest = 0;
    for (int anchor = 0; anchor < ends.length; anchor++) {
      int pile = -1 - Arrays.binarySearch(ends, 0, longest, anchors.get(anchor)[1]);
      ends[pile] = anchors.get(anchor)[1];
      lasts[pile] = anchor;
      previous[anchor] = pile == 0 ? -1 : lasts[pile - 1];
      longest = Math.max(longest, pile + 1);
    }
    List<int[]> chain = new ArrayList<>();
    for (int anchor = longest == 0 ? -1 : lasts[longest - 1];
        anchor >= 0;
        anchor = previous[anchor]) {
      chain.add(anchors.get(anchor));
    }
    return Lists.reverse(chain);
  }
}
