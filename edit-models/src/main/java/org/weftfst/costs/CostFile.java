package org.weftfst.costs;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.costs.CostTable;
import org.weftfst.internal.table.Column;
import org.weftfst.internal.table.Schema;
import org.weftfst.internal.table.Source;
import org.weftfst.internal.table.Table;
import org.weftfst.symbols.Tokenizer;

/** The text form of costs: rows of a kind of edit, perhaps its symbols, and a cost. */
final class CostFile {
  private static final Schema SCHEMA =
      new Schema(
          "a kind of edit, perhaps its symbols, and a cost",
          List.of(
              Column.of("the kind", Column.Kind.TEXT, "kind edit operation op", "type"),
              Column.of(
                  "what is read",
                  Column.Kind.OPTIONAL_TEXT,
                  "read from source input x a",
                  "symbol"),
              Column.of(
                  "what is written",
                  Column.Kind.OPTIONAL_TEXT,
                  "written to target output y b",
                  "symbol"),
              Column.of("the cost", Column.Kind.NUMBER, "cost", "weight value")),
          Set.of("tokens", "copy", "substitute", "insert", "delete", "transpose"));

  private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|.?)");

  /** Backslashes, and characters that trimming or decoding would lose. */
  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("[\\\\\\p{Z}\\p{Cc}\\p{Cs}\\x{FFFF}]");

  private CostFile() {}

  static EditCosts read(Source source) throws IOException {
    Tokenizer tokenizer = Tokenizer.CHARS;
    EditCosts.Builder builder = EditCosts.builder();
    Map<List<List<String>>, Long> seen = new HashMap<>();
    Table table = new Table(source, SCHEMA);
    for (List<String> row = table.next(); row != null; row = table.next()) {
      // A spreadsheet leaves empty the cells of symbols that an edit lacks.
      List<String> fields =
          row.stream()
              .dropWhile(String::isBlank)
              .filter(field -> !(field.isEmpty() && table.isRectangular()))
              .map(CharMatcher.whitespace()::trimFrom)
              .toList();
      try {
        checkArgument(fields.size() > 1, "expected %s", SCHEMA.row());
        String kind = fields.get(0).toLowerCase(Locale.ROOT);
        List<List<String>> key = new ArrayList<>(List.of(List.of(kind)));
        if (kind.equals("tokens")) {
          checkArgument(seen.isEmpty(), "tokens must be the first row");
          tokenizer = tokenizer(fields);
          builder = EditCosts.builder(tokenizer);
        } else {
          List<String> symbols =
              fields.subList(1, fields.size() - 1).stream().map(CostFile::unescape).toList();
          set(builder, kind, symbols, cost(fields.get(fields.size() - 1), table));
          symbols.stream().map(tokenizer::split).forEach(key::add);
        }
        Long earlier = seen.put(key, source.number());
        checkArgument(earlier == null, "this edit already has a cost, on line %s", earlier);
      } catch (IllegalArgumentException e) {
        throw source.error(String.valueOf(e.getMessage()));
      }
    }
    if (seen.isEmpty()) {
      throw new FormatException(source.name(), "has no costs");
    }
    return builder.build();
  }

  private static Tokenizer tokenizer(List<String> fields) {
    String name = String.join(" ", fields.subList(1, fields.size())).toUpperCase(Locale.ROOT);
    checkArgument(
        name.matches("CHARS|SPACES|DECOMPOSED"), "tokens must be chars or spaces, or decomposed");
    return Tokenizer.valueOf(name);
  }

  private static double cost(String field, Table table) throws FormatException {
    if (field.equalsIgnoreCase("Infinity") || field.equalsIgnoreCase("inf")) {
      return Double.POSITIVE_INFINITY;
    }
    double cost = table.numerals().number(field);
    checkArgument(
        cost >= 0,
        "%s is not a cost: a number from 0 up, such as 1.5, or Infinity",
        Source.quote(field));
    return cost;
  }

  private static void set(
      EditCosts.Builder builder, String kind, List<String> symbols, double cost) {
    switch (kind + "/" + symbols.size()) {
      case "copy/0" -> builder.copy(cost);
      case "substitute/0" -> builder.substitute(cost);
      case "substitute/2" -> builder.substitute(symbols.get(0), symbols.get(1), cost);
      case "insert/0" -> builder.insert(cost);
      case "insert/1" -> builder.insert(symbols.get(0), cost);
      case "delete/0" -> builder.delete(cost);
      case "delete/1" -> builder.delete(symbols.get(0), cost);
      case "transpose/0" -> builder.transpose(cost);
      case "transpose/2" -> builder.transpose(symbols.get(0), symbols.get(1), cost);
      default ->
          throw new IllegalArgumentException(
              switch (kind) {
                case "copy" -> "copy takes only a cost; for one symbol, substitute it for itself";
                case "insert", "delete" ->
                    kind
                        + " takes a cost, or symbols and a cost; between commas, a decimal comma"
                        + " needs quotes";
                case "substitute", "transpose" ->
                    kind + " takes a cost, or what is read, what is written and a cost";
                default ->
                    "\"" + kind + "\" is not copy, substitute, insert, delete, transpose or tokens";
              });
    }
  }

  private static String unescape(String field) {
    checkArgument(!field.isEmpty(), "a symbol is missing; write a space as \\s");
    return ESCAPE
        .matcher(field)
        .replaceAll(
            match -> {
              String code = match.group(1);
              checkArgument(
                  code.length() == 5 || code.equals("s") || code.equals("\\"),
                  "\\%s is no escape; write a backslash as \\\\",
                  code);
              return Matcher.quoteReplacement(
                  code.length() == 5
                      ? Character.toString(Integer.parseInt(code.substring(1), 16))
                      : code.replace('s', ' '));
            });
  }

  private static String escape(String symbol) {
    return NEEDS_ESCAPE
        .matcher(symbol)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    switch (match.group()) {
                      case " " -> "\\s";
                      case "\\" -> "\\\\";
                      default ->
                          String.format(Locale.ROOT, "\\u%04x", (int) match.group().charAt(0));
                    }));
  }

  static void write(EditCosts costs, OutputStream out) throws IOException {
    CostTable table = costs.table;
    Tokenizer tokenizer = costs.tokenizer();
    StringBuilder text =
        new StringBuilder("tokens\t" + tokenizer.name().toLowerCase(Locale.ROOT) + "\n");
    row(text, "copy", table.copy());
    row(text, "substitute", table.substitution());
    row(text, "insert", table.insertion());
    row(text, "delete", table.deletion());
    row(text, "transpose", table.transposition());
    for (var edits : table.edits().rowMap().entrySet()) {
      edits.getValue().forEach((written, cost) -> edit(text, edits.getKey(), written, cost));
    }
    for (var edits : table.substrings().rowMap().entrySet()) {
      String read = tokenizer.join(edits.getKey());
      edits.getValue().forEach((written, cost) -> edit(text, read, tokenizer.join(written), cost));
    }
    for (var swaps : table.transpositions().rowMap().entrySet()) {
      String read = tokenizer.join(swaps.getKey());
      swaps
          .getValue()
          .forEach((written, cost) -> row(text, "transpose", cost, read, tokenizer.join(written)));
    }
    out.write(text.toString().getBytes(UTF_8));
  }

  private static void edit(StringBuilder text, String read, String written, double cost) {
    String kind = read.isEmpty() ? "insert" : written.isEmpty() ? "delete" : "substitute";
    row(text, kind, cost, read, written);
  }

  private static void row(StringBuilder text, String kind, double cost, String... symbols) {
    text.append(kind);
    for (String symbol : symbols) {
      if (!symbol.isEmpty()) {
        text.append('\t').append(escape(symbol));
      }
    }
    text.append('\t').append(cost).append('\n');
  }
}
