package org.weftfst.lm;

import it.unimi.dsi.fastutil.chars.CharArrayList;
import java.util.Arrays;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.ngram.NgramTree;

/**
 * Lines of one section of an ARPA file, held back to enter the tree together. Each lookup there
 * misses the cache, and a batch waits for its misses all at once.
 */
final class NgramBatch {
  private static final int CAPACITY = 128;

  private final TreeBuilder tree;
  private final Lines lines;

  /** By position in the n-gram, and then by line. */
  private final int[][] tokens;

  private final int[] nodes = new int[CAPACITY];
  private final double[] costs = new double[CAPACITY];
  private final double[] backoffCosts = new double[CAPACITY];
  private final boolean[] mayRepeat = new boolean[CAPACITY];

  /**
   * For an error: each line's number, and its words as written, which end at textEnds[line + 1].
   */
  private final long[] numbers = new long[CAPACITY];

  private final CharArrayList text = new CharArrayList();
  private final int[] textEnds = new int[CAPACITY + 1];
  private int size;

  NgramBatch(TreeBuilder tree, Lines lines, int length) {
    this.tree = tree;
    this.lines = lines;
    tokens = new int[length][CAPACITY];
  }

  /** Sets a token of the n-gram that {@link #add} will end. */
  void token(int position, int token) {
    tokens[position][size] = token;
  }

  /** Sets the costs of the n-gram that {@link #add} will end. */
  void costs(double cost, double backoffCost) {
    costs[size] = cost;
    backoffCosts[size] = backoffCost;
  }

  /** Adds the line last read. Unless it may repeat, it must agree with any earlier one. */
  void add(ArpaLine line, boolean repeatable) {
    mayRepeat[size] = repeatable;
    numbers[size] = lines.number();
    line.appendWords(tokens.length, text);
    textEnds[++size] = text.size();
  }

  boolean isFull() {
    return size == CAPACITY;
  }

  void flush() throws FormatException {
    int count = size;
    size = 0;
    Arrays.fill(nodes, NgramTree.ROOT);
    for (int[] next : tokens) {
      tree.descend(nodes, next, count);
    }
    for (int at = 0; at < count; at++) {
      if (!tree.give(nodes[at], costs[at], backoffCosts[at]) && !mayRepeat[at]) {
        String ngram =
            new String(text.elements(), textEnds[at], textEnds[at + 1] - textEnds[at])
                .replaceAll("[ \t]+", " ");
        throw new FormatException(
            lines.name(), numbers[at], "'" + ngram + "' came before with other weights");
      }
    }
    text.clear();
  }
}
