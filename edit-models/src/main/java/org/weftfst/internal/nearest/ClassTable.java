package org.weftfst.internal.nearest;

import static org.weftfst.internal.nearest.SignatureIndex.CLASSES;

import org.weftfst.internal.nearest.EditWeights.WrittenSymbol;

/**
 * Bounds a word's probability by the forward algorithm on the classes that a {@link SignatureIndex}
 * spells it in, each class weighing as its likeliest label. That rejects most words without a visit
 * to their labels, which lie elsewhere in memory, in a third of the time of scoring them.
 */
final class ClassTable {
  /** The word is given up after every so many symbols if it cannot reach the least weight. */
  private static final int CHECKED_EVERY = 3;

  private final double[][] toEnd;

  /** By class, the weight of deleting it, and from 1 on that of writing each symbol of y for it. */
  private final double[][] rows = new double[CLASSES][];

  private final WrittenSymbol[] y;
  private final WrittenSymbol deletions;
  private final double[] insert;
  private final double[] first;
  private final double[] column;

  ClassTable(QueryTable table) {
    toEnd = table.toEnd;
    y = table.written;
    deletions = table.deletions;
    column = new double[table.height];
    first = new double[table.height];
    table.start(first, 0);
    insert = new double[table.height];
    for (int j = 1; j < insert.length; j++) {
      insert[j] = y[j - 1].byLabel[0];
    }
  }

  private double[] row(int ofClass) {
    if (rows[ofClass] == null) {
      double[] row = new double[column.length];
      for (int j = 0; j < row.length; j++) {
        WrittenSymbol edits = j == 0 ? deletions : y[j - 1];
        row[j] = edits.likeliest % CLASSES == ofClass ? edits.best : edits.byClass[ofClass];
      }
      rows[ofClass] = row;
    }
    return rows[ofClass];
  }

  /** Returns whether a word may be edited into y with at least some probability. */
  boolean mayReach(long spelling, int length, double least) {
    int spelled = Math.min(length, SignatureIndex.SPELLED);
    double[] from = first;
    for (int at = 0; at < spelled; at++) {
      extend(from, row(SignatureIndex.classAt(spelling, at)));
      from = column;
      if ((at % CHECKED_EVERY == CHECKED_EVERY - 1 || at == spelled - 1)
          && onward(toEnd[length - at - 1]) < least) {
        return false;
      }
    }
    return true;
  }

  private void extend(double[] from, double[] row) {
    double deletion = row[0];
    double diagonal = from[0];
    double last = diagonal * deletion;
    column[0] = last;
    for (int j = 1; j < row.length; j++) {
      double above = from[j];
      last = above * deletion + diagonal * row[j] + last * insert[j];
      column[j] = last;
      diagonal = above;
    }
  }

  private double onward(double[] suffixBound) {
    double sum = 0;
    for (int j = 0; j < suffixBound.length; j++) {
      sum += column[j] * suffixBound[j];
    }
    return sum;
  }
}
