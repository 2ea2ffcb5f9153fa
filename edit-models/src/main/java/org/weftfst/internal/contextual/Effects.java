package org.weftfst.internal.contextual;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import org.weftfst.context.ContextEffect;
import org.weftfst.context.EditContext;

/**
 * Finds the features of highest weight that name both an error and some context. L2 regularization
 * keeps those with little evidence out of the list.
 */
public final class Effects {
  private record Weighted(long key, int outcome, double weight) {}

  /** A weight may only offset others, so the edit must also be this much likelier in context. */
  private static final double MIN_RATIO = 1.5;

  private Effects() {}

  /** Returns up to n, heaviest first, with each edit of each symbol at most once. */
  public static List<ContextEffect> strongest(
      Scorer scorer, int n, ToDoubleBiFunction<String, String> overall) {
    Set<List<?>> shown = new HashSet<>();
    return candidates(scorer).stream()
        .sorted(Comparator.comparingDouble(Weighted::weight).reversed())
        .map(weighted -> describe(scorer, weighted))
        .filter(
            effect ->
                effect.probability().orElse(Double.POSITIVE_INFINITY)
                    > MIN_RATIO * overall.applyAsDouble(effect.input(), effect.output()))
        .filter(
            effect ->
                shown.add(
                    List.of(
                        effect.context().right().stream().limit(1).toList(),
                        effect.input(),
                        effect.output())))
        .limit(n)
        .toList();
  }

  private static List<Weighted> candidates(Scorer scorer) {
    Contexts contexts = scorer.contexts;
    Outcomes outcomes = scorer.outcomes;
    TemplateRows rows = scorer.features.templates;
    List<Weighted> candidates = new ArrayList<>();
    for (int t = 0; t < rows.templates.size(); t++) {
      Template template = rows.templates.get(t);
      boolean hasContext =
          (template.inserts() && contexts.right > 0) || template.mask() != contexts.readMask;
      if (template.seesOutput() && (template.mask() & contexts.readMask) != 0 && hasContext) {
        for (int row = rows.firstRow[t]; row < rows.firstRow[t + 1]; row++) {
          long key = rows.key[row];
          for (int feature = rows.first[row]; feature < rows.first[row + 1]; feature++) {
            int outcome = rows.slot[feature];
            boolean halts = outcome == Outcomes.NO_OUTPUT && contexts.atEnd(key);
            if (scorer.theta[feature] > 0 && outcome != outcomes.copy(key) && !halts) {
              candidates.add(new Weighted(key, outcome, scorer.theta[feature]));
            }
          }
        }
      }
    }
    return candidates;
  }

  private static ContextEffect describe(Scorer scorer, Weighted weighted) {
    Contexts contexts = scorer.contexts;
    long key = weighted.key;
    EditContext context =
        new EditContext(
            contexts.inputSymbols(key, -contexts.left, 0),
            contexts.inputSymbols(key, 0, contexts.right),
            contexts.outputSymbols(key, contexts.written),
            contexts.atEnd(key));
    return new ContextEffect(
        context,
        scorer.outcomes.inserts(weighted.outcome)
            ? ""
            : contexts.inputs.describe(contexts.input(key, 0), false),
        contexts.outputs.describe(scorer.outcomes.written(weighted.outcome), false),
        Math.exp(weighted.weight),
        scorer.global
            ? OptionalDouble.empty()
            : OptionalDouble.of(scorer.weights.apply(key)[weighted.outcome]));
  }
}
