package org.weftfst.classify;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * An entry of a classifier's lexicon.
 *
 * @param label the class w
 * @param text the prototype x
 * @param probability p(w, x)
 */
public record Prototype(String label, String text, double probability) {
  /** Checks the probability. */
  public Prototype {
    checkArgument(
        probability >= 0 && probability <= 1,
        "the prototype \"%s\" of \"%s\" has the probability %s",
        text,
        label,
        probability);
  }
}
