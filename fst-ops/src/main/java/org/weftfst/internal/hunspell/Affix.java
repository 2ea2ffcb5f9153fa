package org.weftfst.internal.hunspell;

import org.jspecify.annotations.Nullable;

/**
 * One PFX or SFX rule.
 *
 * @param crosses whether it combines with an affix at the word's other end
 * @param flags its continuation classes and properties
 */
record Affix(
    boolean suffix, boolean crosses, String strip, String add, Flags flags, Condition condition) {

  /** Returns the affixed word, or null if the rule does not apply. */
  @Nullable String attach(String word, boolean fullStrip) {
    int kept = word.length() - strip.length();
    if (kept < (fullStrip ? 0 : 1)
        || !word.startsWith(strip, suffix ? kept : 0)
        || !condition.matches(word, suffix)) {
      return null;
    }
    return suffix
        ? word.substring(0, kept).concat(add)
        : add.concat(word.substring(strip.length()));
  }
}
