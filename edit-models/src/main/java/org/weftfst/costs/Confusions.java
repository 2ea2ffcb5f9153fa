package org.weftfst.costs;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.weftfst.edit.Edit;
import org.weftfst.symbols.Tokenizer;

/** Turns the probabilities of edits into costs (Oommen and Loke 1997, section IV). */
final class Confusions {
  private Confusions() {}

  static EditCosts costs(
      Map<Edit, Double> probabilities, Tokenizer tokenizer, OptionalDouble givenFactor) {
    probabilities.forEach(
        (edit, p) ->
            checkArgument(p >= 0 && p <= 1, "the edit %s has the probability %s", edit, p));
    List<Edit> possible =
        probabilities.keySet().stream()
            .filter(edit -> !edit.equals(Edit.HALT) && of(edit, probabilities) > 0)
            .sorted(Comparator.comparing(Edit::input).thenComparing(Edit::output))
            .toList();
    double inserted =
        possible.stream()
            .filter(edit -> edit.input().isEmpty())
            .mapToDouble(edit -> of(edit, probabilities))
            .sum();
    Map<Edit, Double> costs = new HashMap<>();
    for (Edit edit : possible) {
      boolean inserts = edit.input().isEmpty();
      String symbol = inserts ? edit.output() : edit.input();
      // The formulas are for single symbols, though the builder would take substrings.
      EditCosts.split(tokenizer, symbol, 1);
      EditCosts.split(tokenizer, edit.output().isEmpty() ? symbol : edit.output(), 1);
      // A symbol that is only ever written has no copy to be compared with.
      double copy = probabilities.getOrDefault(new Edit(symbol, symbol), inserts ? 1.0 : 0.0);
      double p = of(edit, probabilities) / (inserts ? inserted : 1);
      checkArgument(
          p <= copy,
          "the edit %s (%s) is likelier than copying \"%s\" (%s), so its cost would be negative",
          edit,
          p,
          symbol,
          copy);
      costs.put(edit, Math.log(copy) - Math.log(p));
    }
    double factor = givenFactor.orElseGet(() -> insertionFactor(costs));
    double never = Double.POSITIVE_INFINITY;
    EditCosts.Builder builder =
        EditCosts.builder(tokenizer).substitute(never).insert(never).delete(never).transpose(1);
    for (Edit edit : possible) {
      if (edit.input().isEmpty()) {
        builder.insert(edit.output(), factor * of(edit, costs));
      } else if (edit.output().isEmpty()) {
        builder.delete(edit.input(), of(edit, costs));
      } else {
        builder.substitute(edit.input(), edit.output(), of(edit, costs));
      }
    }
    return builder.build();
  }

  /**
   * Returns the least K ≥ 1 at which no substitution costs more than a deletion and an insertion.
   * Free and forbidden insertions are skipped, as no factor changes them.
   */
  private static double insertionFactor(Map<Edit, Double> costs) {
    double factor = 1;
    for (Map.Entry<Edit, Double> entry : costs.entrySet()) {
      Edit edit = entry.getKey();
      Double deletion = costs.get(new Edit(edit.input(), ""));
      Double insertion = costs.get(new Edit("", edit.output()));
      if (deletion != null && insertion != null && insertion > 0) {
        factor = Math.max(factor, (entry.getValue() - deletion) / insertion);
      }
    }
    return factor;
  }

  private static double of(Edit edit, Map<Edit, Double> values) {
    return values.getOrDefault(edit, 0.0);
  }
}
