package org.weftfst.decode;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/**
 * A change that a {@link Speller} would make to a text.
 *
 * @param start the offset of the first {@code char} to replace
 * @param end the offset after the last
 * @param original the characters between: a word, or several if a space was added by mistake
 * @param suggestions what may have been meant, best first, without the original. Each posterior
 *     allows for the rest of the sentence, and each cost is -ln of it.
 */
public record Correction(int start, int end, String original, List<Reading> suggestions) {
  /** Copies the suggestions, of which there must be at least one. */
  public Correction {
    checkArgument(!suggestions.isEmpty(), "a correction of \"%s\" needs a suggestion", original);
    suggestions = List.copyOf(suggestions);
  }

  /** Returns the best suggestion. */
  public String replacement() {
    return suggestions.get(0).text();
  }

  /** Returns the probability that the replacement is what was meant. */
  public double probability() {
    return suggestions.get(0).posterior();
  }
}
