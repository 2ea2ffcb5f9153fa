package org.weftfst.lm;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.ngram.NgramTree;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * Reads an ARPA file. Pruning scripts leave the header's counts stale, so nothing relies on them.
 */
final class ArpaReader {
  private static final CharMatcher BLANK = CharMatcher.anyOf(" \t");
  private static final Splitter FIELDS = Splitter.on(BLANK).omitEmptyStrings();
  private static final Pattern COUNT = Pattern.compile("ngram\\s+([1-9]\\d{0,2})\\s*=\\s*\\d+");
  private static final Pattern SECTION = Pattern.compile("\\\\([1-9]\\d{0,2})-grams:");
  private static final Pattern MINUS_INFINITY = Pattern.compile("(?i)-inf(inity)?");

  /** How far above 0 rounding may have put the log of a probability. */
  private static final double ROUNDING = 1e-4;

  private final Lines lines;
  private final TreeBuilder tree = new TreeBuilder();
  private final SymbolTable.Builder symbols = Vocabulary.builder();
  private final Object2IntOpenHashMap<String> tokens = new Object2IntOpenHashMap<>();
  private final Set<String> unknownSpellings = new HashSet<>();
  private int order;
  private @Nullable Tokenizer source;

  ArpaReader(Lines lines) {
    this.lines = lines;
    tokens.put(Vocabulary.START, NgramTree.START);
    tokens.put(Vocabulary.END, NgramTree.END);
    tokens.put(LanguageModel.UNKNOWN, Vocabulary.UNKNOWN_TOKEN);
    tokens.values().forEach((int token) -> tree.child(NgramTree.ROOT, token));
  }

  LanguageModel read() throws IOException {
    skipPreamble();
    String line = next();
    for (Matcher count = COUNT.matcher(line); count.matches(); count.reset(line)) {
      order = Math.max(order, Integer.parseInt(count.group(1)));
      line = next();
    }
    while (!line.equals("\\end\\")) {
      Matcher section = SECTION.matcher(line);
      if (!section.matches()) {
        throw lines.error(
            "expected a line such as 'ngram 1=20', '\\1-grams:' or '\\end\\', not '" + line + "'");
      }
      int length = Integer.parseInt(section.group(1));
      if (length > order) {
        throw lines.error("the header has no line 'ngram " + length + "=COUNT'");
      }
      for (line = next(); !line.startsWith("\\"); line = next()) {
        add(FIELDS.splitToList(line), length);
      }
    }
    if (!tree.isGiven(tree.child(NgramTree.ROOT, NgramTree.END))) {
      throw lines.error("there is no 1-gram for </s>, so no sentence could end");
    }
    // Reading to the end also makes gzip verify its checksum.
    for (line = lines.next(); line != null; line = lines.next()) {
      if (line.strip().equals("\\data\\")) {
        throw lines.error("a second model begins here; give each its own file");
      }
    }
    return new LanguageModel(tree.build(), inNfc(symbols.build()), order, source);
  }

  /** Normalizes words to NFC, in which text is looked up. Two forms of a word stay two words. */
  private static SymbolTable inNfc(SymbolTable words) {
    Map<String, Integer> renamed = new HashMap<>();
    for (int label : words.labels()) {
      String word = words.symbol(label).orElseThrow();
      String normal = Normalizer.normalize(word, Normalizer.Form.NFC);
      if (!normal.equals(word) && words.find(normal) == SymbolTable.NO_LABEL) {
        renamed.putIfAbsent(normal, label);
      }
    }
    if (renamed.isEmpty()) {
      return words;
    }
    SymbolTable.Builder table = SymbolTable.builder();
    renamed.forEach(table::put);
    for (int label : words.labels()) {
      if (!table.contains(label)) {
        table.put(words.symbol(label).orElseThrow(), label);
      }
    }
    return table.build();
  }

  private void skipPreamble() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = line.strip();
      if (text.equals("\\data\\")) {
        return;
      }
      for (Tokenizer tokenizer : Tokenizer.values()) {
        if (text.equals(SentenceSplitter.comment(tokenizer))) {
          source = tokenizer;
        }
      }
      if (text.startsWith("qARPA")) {
        throw lines.error(
            "this is IRSTLM's quantized format; use the ARPA file that it was built from");
      }
      if (text.startsWith("iARPA")) {
        throw lines.error("this is IRSTLM's own format; convert it with compile-lm --text=yes");
      }
    }
    throw new FormatException(lines.name(), "is not an ARPA file: it has no line '\\data\\'");
  }

  private String next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = BLANK.trimFrom(line);
      if (!text.isEmpty()) {
        return text;
      }
    }
    throw lines.error("the file is cut short: it has no line '\\end\\'");
  }

  private void add(List<String> fields, int length) throws FormatException {
    if (fields.size() <= length || fields.size() > length + 2) {
      throw lines.error(
          "a "
              + length
              + "-gram has "
              + (length + 1)
              + " fields, or one more for a backoff weight, not "
              + fields.size());
    }
    double cost = cost(fields.get(0), "log probability");
    // Only 1-grams: a prefix filled in by backing off can pass 1 if the model is not normalized.
    if (length == 1 && cost < -ROUNDING) {
      throw lines.error("the log probability " + fields.get(0) + " is above 0");
    }
    double backoff =
        fields.size() == length + 1 ? 0 : cost(fields.get(length + 1), "backoff weight");
    int node = NgramTree.ROOT;
    boolean unknown = false;
    for (int at = 1; at <= length; at++) {
      int token = token(fields.get(at), length);
      if (token == Vocabulary.UNKNOWN_TOKEN) {
        unknown = true;
        unknownSpellings.add(fields.get(at));
      }
      node = tree.child(node, token);
    }
    // IRSTLM adds <unk> to a text's <UNK>. They are one word, and as in KenLM the later line holds.
    boolean mayRepeat = unknown && unknownSpellings.size() > 1;
    // An n-gram of the highest order is never a history.
    if (!tree.give(node, cost, length == order ? 0 : backoff) && !mayRepeat) {
      throw lines.error(
          "'"
              + String.join(" ", fields.subList(1, length + 1))
              + "' came before with other weights");
    }
  }

  private int token(String field, int length) throws FormatException {
    int token = tokens.getOrDefault(field, NgramTree.NONE);
    if (token == NgramTree.NONE) {
      if (length > 1) {
        throw lines.error("'" + field + "' is not among the 1-grams");
      }
      String word = ArpaWords.parse(field);
      if (Vocabulary.isReserved(word)) {
        throw lines.error(word + " is reserved and cannot be a word");
      }
      token = Vocabulary.token(symbols.add(word));
      tokens.put(field, token);
    }
    return token;
  }

  private double cost(String field, String what) throws FormatException {
    double cost;
    try {
      // Java alone would take 1f and 1d for numbers.
      cost =
          Character.isLetter(field.charAt(field.length() - 1))
              ? Double.NaN
              : 0.0 - Double.parseDouble(field) * Math.log(10);
    } catch (NumberFormatException e) {
      cost = Double.NaN;
    }
    if (cost > Double.NEGATIVE_INFINITY) {
      return cost;
    }
    if (MINUS_INFINITY.matcher(field).matches()) {
      return Double.POSITIVE_INFINITY;
    }
    throw lines.error("the " + what + " '" + field + "' is not a number");
  }
}
