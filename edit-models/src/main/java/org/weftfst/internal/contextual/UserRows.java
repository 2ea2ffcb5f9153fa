package org.weftfst.internal.contextual;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import java.util.List;
import org.weftfst.context.EditContext;
import org.weftfst.context.EditFeatures;
import org.weftfst.context.Window;
import org.weftfst.internal.alphabet.Alphabet;

/** Evaluates a user's {@link EditFeatures} on each edit of a context, and numbers their names. */
final class UserRows {
  final EditFeatures features;
  final Object2IntLinkedOpenHashMap<String> numbers = new Object2IntLinkedOpenHashMap<>();

  /** The digits of a context that the features see. */
  final long mask;

  private final Contexts contexts;
  private final Outcomes outcomes;
  private final Window window;

  /** The features of one context: each an outcome, a number and a value. */
  record Row(IntArrayList outcomes, IntArrayList numbers, DoubleArrayList values) {}

  UserRows(EditFeatures features, List<String> names, Contexts contexts, Outcomes outcomes) {
    this.features = features;
    this.contexts = contexts;
    this.outcomes = outcomes;
    Window wanted = features.window();
    window =
        new Window(
            Math.min(wanted.left(), contexts.left),
            Math.min(wanted.right(), contexts.right),
            Math.min(wanted.written(), contexts.written));
    mask = contexts.mask(window.left(), window.right(), window.written());
    names.forEach(name -> numbers.putIfAbsent(name, numbers.size()));
  }

  /** Returns a context's features. New names are numbered if {@code learning}, or else skipped. */
  Row row(long key, boolean learning) {
    EditContext context =
        new EditContext(
            contexts.inputSymbols(key, -window.left(), 0),
            contexts.inputSymbols(key, 0, window.right()),
            contexts.outputSymbols(key, window.written()),
            contexts.atEnd(key));
    String read =
        context.atEnd() ? "" : window.right() == 0 ? Alphabet.UNKNOWN : context.right().get(0);
    Row row = new Row(new IntArrayList(), new IntArrayList(), new DoubleArrayList());
    for (int each = 0; each < outcomes.count; each++) {
      int outcome = each;
      if (outcomes.isPossible(key, outcome)) {
        String written =
            outcome == outcomes.width
                ? read
                : contexts.outputs.describe(outcomes.written(outcome), false);
        features.describe(
            context,
            outcomes.inserts(outcome) ? "" : read,
            written,
            (name, value) -> {
              checkArgument(
                  Double.isFinite(value),
                  "the feature \"%s\" of %s has the value %s",
                  name,
                  features.name(),
                  value);
              if (learning) {
                numbers.putIfAbsent(name, numbers.size());
              }
              if (numbers.containsKey(name)) {
                row.outcomes.add(outcome);
                row.numbers.add(numbers.getInt(name));
                row.values.add(value);
              }
            });
      }
    }
    return row;
  }
}
