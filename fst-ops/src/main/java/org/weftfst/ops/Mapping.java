package org.weftfst.ops;

import org.jspecify.annotations.Nullable;

/**
 * One row of the table that {@link Fsts#stringMap} turns into a machine.
 *
 * @param input the text read
 * @param output the text written
 * @param weight the row's weight, or null for the semiring's one
 * @param <W> the type of a weight
 */
public record Mapping<W>(String input, String output, @Nullable W weight) {
  /** Creates a row of weight one. */
  public Mapping(String input, String output) {
    this(input, output, null);
  }
}
