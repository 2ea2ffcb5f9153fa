package org.weftfst.internal.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.weftfst.internal.align.Move;

/** Turns the moves of an alignment into edits. */
public final class Script {
  private Script() {}

  /**
   * Returns an edit for each move, made of what it reads and writes. A move that passes the test is
   * one edit with the next.
   */
  public static <E> List<E> edits(
      List<String> x,
      List<String> y,
      List<Move> moves,
      Predicate<Move> continuesEdit,
      BiFunction<List<String>, List<String>, E> edit) {
    List<E> edits = new ArrayList<>();
    int i = 0;
    int j = 0;
    int reads = 0;
    int writes = 0;
    for (Move move : moves) {
      reads += move.reads();
      writes += move.writes();
      if (!continuesEdit.test(move)) {
        edits.add(edit.apply(x.subList(i, reads), y.subList(j, writes)));
        i = reads;
        j = writes;
      }
    }
    return edits;
  }
}
