package org.weftfst.internal.hunspell;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Generates a stem's affixed forms: up to two suffixes and then a prefix. With COMPLEXPREFIXES the
 * two kinds trade places. A form that can be derived in several ways is given once for each.
 */
final class Expansion {
  private final AffixFile file;
  private final Runnable onAttempt;
  private final Consumer<String> forms;

  /** A set may hold hundreds of flags, of which few name prefixes. */
  private final IdentityHashMap<Flags, List<List<Affix>>> prefixes = new IdentityHashMap<>();

  /** Sends forms to a consumer, and calls {@code onAttempt} for each rule that it tries. */
  Expansion(AffixFile file, Runnable onAttempt, Consumer<String> forms) {
    this.file = file;
    this.onAttempt = onAttempt;
    this.forms = forms;
  }

  void expand(Stem stem) {
    if (stem.flags().has(file.onlyInCompound)) {
      return;
    }
    for (int flag : stem.flags().sorted) {
      addSuffixes(stem, flag, null);
      for (Affix prefix : file.outer.getOrDefault(flag, List.of())) {
        if (!needsAffix(prefix) && !isCircumfix(prefix)) {
          emit(attach(prefix, stem.word()));
        }
        for (int licensed : prefix.flags().sorted) {
          if (!stem.flags().has(licensed)) {
            addSuffixes(stem, licensed, prefix);
          }
        }
      }
    }
  }

  /** Adds one class of suffixes, which the stem allows or else only the prefix {@code licenser}. */
  private void addSuffixes(Stem stem, int flag, @Nullable Affix licenser) {
    for (Affix first : file.inner.getOrDefault(flag, List.of())) {
      String once = attach(first, stem.word());
      if (once == null) {
        continue;
      }
      finish(stem, once, first, null, licenser);
      for (int continuation : first.flags().sorted) {
        for (Affix second : file.inner.getOrDefault(continuation, List.of())) {
          String twice = attach(second, once);
          if (twice != null) {
            finish(stem, twice, first, second, licenser);
          }
        }
      }
    }
  }

  /** Emits a suffixed word alone and with each prefix, as far as its affixes allow. */
  private void finish(
      Stem stem, String word, Affix first, @Nullable Affix second, @Nullable Affix licenser) {
    boolean complete = second != null || !needsAffix(first);
    boolean circumfix = isCircumfix(first) || (second != null && isCircumfix(second));
    if (licenser == null && complete && !circumfix) {
      emit(word);
    }
    if (second != null && !second.crosses()) {
      return;
    }
    Consumer<Affix> addPrefix =
        prefix -> {
          onAttempt.run();
          if (prefix.crosses()
              && isCircumfix(prefix) == circumfix
              && (complete || !needsAffix(prefix))) {
            emit(attach(prefix, word));
          }
        };
    if (licenser == null) {
      if (first.crosses()) {
        forEachPrefix(stem.flags(), addPrefix);
        forEachPrefix(first.flags(), addPrefix);
      }
      if (second != null) {
        forEachPrefix(second.flags(), addPrefix);
      }
    } else if (first.crosses()) {
      addPrefix.accept(licenser);
    }
  }

  private void forEachPrefix(Flags flags, Consumer<Affix> action) {
    prefixes.computeIfAbsent(flags, this::prefixClasses).forEach(rules -> rules.forEach(action));
  }

  private List<List<Affix>> prefixClasses(Flags flags) {
    return Arrays.stream(flags.sorted)
        .filter(file.outer::containsKey)
        .mapToObj(file.outer::get)
        .toList();
  }

  private @Nullable String attach(Affix affix, String word) {
    onAttempt.run();
    return affix.flags().has(file.onlyInCompound) ? null : affix.attach(word, file.fullStrip);
  }

  private boolean needsAffix(Affix affix) {
    return affix.flags().has(file.needAffix);
  }

  private boolean isCircumfix(Affix affix) {
    return affix.flags().has(file.circumfix);
  }

  private void emit(@Nullable String form) {
    if (form != null && !form.isEmpty()) {
      forms.accept(form);
    }
  }
}
