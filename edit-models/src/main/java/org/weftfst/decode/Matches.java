package org.weftfst.decode;

import java.util.List;

/**
 * What a {@link Corrector} makes of a query, with probabilities. The posteriors of all the
 * lexicon's words, returned or not, and that of an unlisted word sum to 1.
 *
 * @param words the best words, best first; none if there is no match
 * @param unlisted the posterior of a word that the lexicon lacks, which is 0 unless {@link
 *     Corrector#unknownRate} is set
 */
public record Matches(List<Reading> words, double unlisted) {
  /** Copies the list. */
  public Matches {
    words = List.copyOf(words);
  }
}
