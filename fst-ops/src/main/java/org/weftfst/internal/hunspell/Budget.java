package org.weftfst.internal.hunspell;

import java.util.List;
import java.util.Locale;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Interrupts;

/** Counts a dictionary's forms without keeping them, so that refusing one takes no memory. */
final class Budget {
  /** Rules that never apply make no forms, but take time. */
  private static final int ATTEMPTS_PER_FORM = 200;

  private final String name;
  private final int limit;
  private long forms;
  private long attempts;

  private Budget(String name, int limit) {
    this.name = name;
    this.limit = limit;
  }

  /** Throws if the stems and their affixed forms are over the limit. */
  static void check(List<Stem> stems, AffixFile affixes, String name, int limit) {
    Budget budget = new Budget(name, limit);
    Expansion expansion = new Expansion(affixes, budget::attempt, form -> budget.form());
    for (Stem stem : stems) {
      budget.form();
      expansion.expand(stem);
    }
  }

  private void form() {
    if (++forms > limit) {
      throw exceeded("expands to more than %,d word forms", limit);
    }
  }

  private void attempt() {
    Interrupts.check();
    if (++attempts > (long) ATTEMPTS_PER_FORM * limit) {
      throw exceeded("needs more than %,d tries of its affix rules", attempts - 1);
    }
  }

  private LimitExceededException exceeded(String cause, long number) {
    return new LimitExceededException(
        name
            + ": the dictionary "
            + String.format(Locale.ROOT, cause, number)
            + "; use a list of the words of a corpus, or in Java give Lexicon.readHunspell a"
            + " higher limit");
  }
}
