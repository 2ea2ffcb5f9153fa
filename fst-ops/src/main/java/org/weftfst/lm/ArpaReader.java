package org.weftfst.lm;

import java.io.IOException;
import java.nio.CharBuffer;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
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
 * Reads an ARPA file. Pruning scripts leave the header's counts stale, so they only size the
 * arrays.
 */
final class ArpaReader {
  private static final Pattern COUNT = Pattern.compile("ngram\\s+([1-9]\\d{0,2})\\s*=\\s*(\\d+)");
  private static final Pattern SECTION = Pattern.compile("\\\\([1-9]\\d{0,2})-grams:");
  private static final Pattern MINUS_INFINITY = Pattern.compile("(?i)-inf(inity)?");

  /** How far above 0 rounding may have put the log of a probability. */
  private static final double ROUNDING = 1e-4;

  private static final double LN_10 = Math.log(10);

  private final Lines lines;
  private final TreeBuilder tree = new TreeBuilder();
  private final SymbolTable.Builder symbols = Vocabulary.builder();
  private final WordIndex tokens = new WordIndex();
  private final ArpaLine fields = new ArpaLine();
  private final Set<String> unknownSpellings = new HashSet<>();
  private int order;
  private @Nullable Tokenizer source;

  ArpaReader(Lines lines) {
    this.lines = lines;
    tokens.put(Vocabulary.START, NgramTree.START);
    tokens.put(Vocabulary.END, NgramTree.END);
    tokens.put(LanguageModel.UNKNOWN, Vocabulary.UNKNOWN_TOKEN);
    for (int token = 0; token <= Vocabulary.UNKNOWN_TOKEN; token++) {
      tree.child(NgramTree.ROOT, token);
    }
  }

  LanguageModel read() throws IOException {
    skipPreamble();
    String line = next().text();
    double announced = 0;
    for (Matcher count = COUNT.matcher(line); count.matches(); count.reset(line)) {
      order = Math.max(order, Integer.parseInt(count.group(1)));
      announced += Double.parseDouble(count.group(2));
      line = next().text();
    }
    tree.expect((int) announced);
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
      readSection(length);
      line = fields.text();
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
      for (Tokenizer tokenizer : new Tokenizer[] {Tokenizer.CHARS, Tokenizer.SPACES}) {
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

  private ArpaLine next() throws IOException {
    for (CharBuffer line = lines.nextChars(); line != null; line = lines.nextChars()) {
      fields.split(line);
      if (fields.size() > 0) {
        return fields;
      }
    }
    throw lines.error("the file is cut short: it has no line '\\end\\'");
  }

  private void readSection(int length) throws IOException {
    NgramBatch batch = new NgramBatch(tree, lines, length);
    try {
      while (!next().startsWith('\\')) {
        readCosts(length, batch);
        if (length == 1) {
          learnWord();
        }
        readWords(length, batch);
        if (batch.isFull()) {
          batch.flush();
        }
      }
    } finally {
      // After an error too, since one in the batch is on an earlier line.
      batch.flush();
    }
  }

  private void readCosts(int length, NgramBatch batch) throws FormatException {
    if (fields.size() <= length || fields.size() > length + 2) {
      throw lines.error(
          "a "
              + length
              + "-gram has "
              + (length + 1)
              + " fields, or one more for a backoff weight, not "
              + fields.size());
    }
    double cost = cost(0, "log probability");
    // Only 1-grams: a prefix filled in by backing off can pass 1 if the model is not normalized.
    if (length == 1 && cost < -ROUNDING) {
      throw lines.error("the log probability " + fields.get(0) + " is above 0");
    }
    double backoff = fields.size() == length + 1 ? 0 : cost(length + 1, "backoff weight");
    // An n-gram of the highest order is never a history.
    batch.costs(cost, length == order ? 0 : backoff);
  }

  private void learnWord() throws FormatException {
    if (fields.find(1, tokens) == NgramTree.NONE) {
      String field = fields.get(1);
      String word = ArpaWords.parse(field);
      if (Vocabulary.isReserved(word)) {
        throw lines.error(word + " is reserved and cannot be a word");
      }
      tokens.put(field, Vocabulary.token(symbols.add(word)));
    }
  }

  private void readWords(int length, NgramBatch batch) throws FormatException {
    boolean unknown = false;
    for (int at = 1; at <= length; at++) {
      int token = fields.find(at, tokens);
      if (token == NgramTree.NONE) {
        throw lines.error("'" + fields.get(at) + "' is not among the 1-grams");
      }
      if (token == Vocabulary.UNKNOWN_TOKEN) {
        unknown = true;
        unknownSpellings.add(fields.get(at));
      }
      batch.token(at - 1, token);
    }
    // IRSTLM adds <unk> to a text's <UNK>. They are one word, and as in KenLM the later line holds.
    batch.add(fields, unknown && unknownSpellings.size() > 1);
  }

  private double cost(int at, String what) throws FormatException {
    double cost = 0.0 - fields.number(at) * LN_10;
    if (cost > Double.NEGATIVE_INFINITY) {
      return cost;
    }
    String field = fields.get(at);
    if (MINUS_INFINITY.matcher(field).matches()) {
      return Double.POSITIVE_INFINITY;
    }
    throw lines.error("the " + what + " '" + field + "' is not a number");
  }
}
