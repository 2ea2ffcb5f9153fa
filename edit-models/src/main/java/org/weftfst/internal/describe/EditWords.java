package org.weftfst.internal.describe;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.context.ContextEffect;
import org.weftfst.context.EditContext;
import org.weftfst.internal.Labels;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.symbols.Tokenizer;

/** Edits and their contexts in plain words. */
public final class EditWords {
  private record Row(String input, String output, double probability) {}

  private EditWords() {}

  /** Lists the likeliest substitutions, deletions and insertions, each under a heading. */
  public static String likeliest(EditTable table, int rows) {
    List<String> read = table.inputs.symbols();
    List<String> written = table.outputs.symbols();
    return list(
            "The likeliest substitutions, as a share of the symbol's occurrences:",
            edits(read, written, table::get).filter(row -> !row.input.equals(row.output)),
            rows)
        + list("The likeliest deletions:", edits(read, List.of(""), table::get), rows)
        + list(
            "The likeliest insertions, at any one place:",
            edits(List.of(""), written, table::get),
            rows);
  }

  private static Stream<Row> edits(
      List<String> read, List<String> written, ToDoubleBiFunction<String, String> probability) {
    return read.stream()
        .flatMap(a -> written.stream().map(b -> new Row(a, b, probability.applyAsDouble(a, b))));
  }

  private static String list(String heading, Stream<Row> all, int rows) {
    return section(
        heading,
        all.filter(row -> row.probability > 0)
            .sorted(Comparator.comparingDouble(row -> -row.probability))
            .limit(rows)
            .map(row -> percent(row.probability) + "  " + action(row.input, row.output)));
  }

  private static String section(String heading, Stream<String> lines) {
    return lines.map(line -> "  " + line + "\n").collect(joining("", "\n" + heading + "\n", ""));
  }

  /** Lists the pairs of symbols that are most often swapped. */
  public static String swaps(Alphabet inputs, ToDoubleBiFunction<String, String> rate, int rows) {
    Tokenizer tokenizer = inputs.tokenizer();
    return list(
        "The likeliest swaps, which the lists above count as a deletion and an insertion:",
        edits(inputs.symbols(), inputs.symbols(), rate)
            .map(
                row ->
                    new Row(
                        tokenizer.join(List.of(row.input, row.output)),
                        tokenizer.join(List.of(row.output, row.input)),
                        row.probability)),
        rows);
  }

  /** Lists a pair HMM's transitions, given a row for each state that ends in its halting. */
  public static String transitions(double[] table, int states, IntFunction<String> names) {
    return section(
        "From each state, the probability of entering each state in turn, and of halting:",
        IntStream.range(0, states)
            .mapToObj(
                from ->
                    Arrays.stream(table, from * (states + 1), (from + 1) * (states + 1))
                        .mapToObj(EditWords::percent)
                        .collect(joining("  ", "", "  " + names.apply(from)))));
  }

  /** Lists the features whose weights are furthest from 0, if there are any. */
  public static String features(Map<String, Double> weights, int rows) {
    return weights.isEmpty()
        ? ""
        : section(
            "The strongest features, with their weights:",
            weights.entrySet().stream()
                .sorted(Comparator.comparingDouble(each -> -Math.abs(each.getValue())))
                .limit(rows)
                .map(
                    each ->
                        String.format(
                            Locale.ROOT,
                            "%+7.2f  %s",
                            each.getValue(),
                            Labels.visible(each.getKey()))));
  }

  /** Lists the edits that depend most on their context. */
  public static String inContext(List<ContextEffect> effects, boolean global, EditTable overall) {
    String heading =
        global
            ? "The strongest effects of context, with what each multiplies the edit's weight by:"
            : "The strongest effects of context, with the edit's probability there and overall:";
    return section(
        heading,
        effects.stream()
            .map(
                effect ->
                    size(effect, overall)
                        + "  "
                        + action(effect.input(), effect.output())
                        + place(effect, overall)));
  }

  private static String size(ContextEffect effect, EditTable overall) {
    return effect.probability().isPresent()
        ? percent(effect.probability().getAsDouble())
            + " "
            + percent(overall.get(effect.input(), effect.output()))
        : String.format(Locale.ROOT, "×%-6.1f", effect.factor());
  }

  private static String percent(double probability) {
    return String.format(Locale.ROOT, "%6.2f%%", 100 * probability);
  }

  private static String action(String input, String output) {
    String read = input.equals(Alphabet.UNKNOWN) ? "a symbol" : quote(input);
    return input.isEmpty()
        ? quote(output) + " is put in"
        : output.isEmpty() ? read + " is left out" : read + " becomes " + quote(output);
  }

  private static String place(ContextEffect effect, EditTable table) {
    EditContext context = effect.context();
    List<String> right =
        context
            .right()
            .subList(
                effect.input().isEmpty() || context.right().isEmpty() ? 0 : 1,
                context.right().size());
    List<String> parts = new ArrayList<>();
    describe(
        context.left(),
        table.inputs.tokenizer(),
        "at the start",
        "after %s",
        "after a first %s",
        parts);
    describe(
        context.atEnd() ? List.of(Alphabet.END) : right,
        table.inputs.tokenizer(),
        "at the end",
        "before %s",
        "before a final %s",
        parts);
    describe(
        context.written(),
        table.outputs.tokenizer(),
        "with nothing written yet",
        "once %s is written",
        "once just %s is written",
        parts);
    return parts.isEmpty() ? "" : " " + String.join(", ", parts);
  }

  private static void describe(
      List<String> symbols,
      Tokenizer tokenizer,
      String onlyEdge,
      String plain,
      String withEdge,
      List<String> parts) {
    List<String> real =
        symbols.stream()
            .filter(symbol -> !symbol.equals(Alphabet.START) && !symbol.equals(Alphabet.END))
            .toList();
    if (!symbols.isEmpty()) {
      parts.add(
          real.isEmpty()
              ? onlyEdge
              : (real.size() < symbols.size() ? withEdge : plain)
                  .replace("%s", quote(tokenizer.join(real))));
    }
  }

  private static String quote(String text) {
    return "\"" + Labels.visible(text) + "\"";
  }
}
