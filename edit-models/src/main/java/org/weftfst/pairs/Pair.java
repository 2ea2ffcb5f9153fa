package org.weftfst.pairs;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * An example of editing.
 *
 * @param input x, the string before editing, such as the intended word
 * @param output y, the string after, such as what was typed
 * @param count how many times the example counts: any finite number from 0 up
 */
public record Pair(String input, String output, double count) {

  /** Checks the count. */
  public Pair {
    checkArgument(
        count >= 0 && Double.isFinite(count),
        "the pair (%s, %s) has the count %s",
        input,
        output,
        count);
  }

  /** Creates a pair that counts once. */
  public Pair(String input, String output) {
    this(input, output, 1);
  }

  /** Returns this pair with its strings exchanged. */
  public Pair swapped() {
    return new Pair(output, input, count);
  }
}
