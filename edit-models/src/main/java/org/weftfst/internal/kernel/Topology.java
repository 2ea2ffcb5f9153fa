package org.weftfst.internal.kernel;

import com.google.common.base.Preconditions;
import java.util.List;
import org.weftfst.internal.align.Move;

/**
 * The shape of an edit model: its hidden states, of which 0 is the start, and the moves between
 * them.
 */
public final class Topology {
  /** One state, whose moves are {@link #SUBSTITUTE}, {@link #DELETE} and {@link #INSERT}. */
  public static final Topology SIMPLE =
      new Topology(1, List.of(new Move(0, 0, 1, 1), new Move(0, 0, 1, 0), new Move(0, 0, 0, 1)));

  public static final int SUBSTITUTE = 0;
  public static final int DELETE = 1;
  public static final int INSERT = 2;

  final int states;

  /** The moves that read come first, and then from {@link #firstInsertion} those that do not. */
  final Move[] moves;

  final int firstInsertion;
  final int longestRead;

  /** Creates a topology. Its moves are numbered as listed, and those that read must come first. */
  public Topology(int states, List<Move> moves) {
    this.states = states;
    this.moves = moves.toArray(Move[]::new);
    firstInsertion = (int) moves.stream().takeWhile(move -> move.reads() > 0).count();
    Preconditions.checkArgument(
        moves.stream()
            .skip(firstInsertion)
            .allMatch(move -> move.reads() == 0 && move.writes() > 0),
        "the moves are out of order");
    longestRead = moves.stream().mapToInt(Move::reads).max().orElse(0);
  }

  /** Returns the move of {@link #SIMPLE} that makes an edit, given labels that are not both 0. */
  public static int kind(int input, int output) {
    return input == 0 ? INSERT : output == 0 ? DELETE : SUBSTITUTE;
  }
}
