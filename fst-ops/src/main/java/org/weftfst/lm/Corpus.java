package org.weftfst.lm;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.ngram.KneserNey;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/** Numbers the words of the sentences that a model is estimated from. */
final class Corpus {
  static final int HIGHEST_ORDER = 999;

  private final SymbolTable.Builder symbols = Vocabulary.builder();
  private final List<int[]> sentences = new ArrayList<>();
  private final int order;

  Corpus(int order) {
    checkArgument(
        order >= 1 && order <= HIGHEST_ORDER,
        "the order must be from 1 to %s, not %s",
        HIGHEST_ORDER,
        order);
    this.order = order;
  }

  /** Returns a sentence without the marks that other tools want around it. */
  static List<String> unmarked(List<String> words) {
    int size = words.size();
    return words.subList(
        size > 0 && words.get(0).equals(Vocabulary.START) ? 1 : 0,
        size > 0 && words.get(size - 1).equals(Vocabulary.END) ? size - 1 : size);
  }

  void add(List<String> sentence) {
    sentences.add(unmarked(sentence).stream().mapToInt(this::token).toArray());
  }

  private int token(String word) {
    checkArgument(!Vocabulary.isReserved(word), "\"%s\" cannot be a word of a sentence", word);
    return Vocabulary.token(symbols.add(Vocabulary.meaning(word)));
  }

  void addAll(Lines lines, Tokenizer tokenizer, Consumer<String> notices) throws IOException {
    CountedLines counted = new CountedLines();
    for (String line = lines.next(); line != null; line = lines.next()) {
      try {
        if (!line.isBlank()) {
          add(tokenizer.split(line));
          counted.add(line);
        }
      } catch (IllegalArgumentException e) {
        throw lines.error(String.valueOf(e.getMessage()));
      }
    }
    if (sentences.isEmpty()) {
      throw new FormatException(lines.name(), "has no sentences");
    }
    if (counted.areMost()) {
      notices.accept(
          lines.name()
              + ": looks like words with their counts, but each line is read as a sentence and its"
              + " number as text; estimate from running text, and use such a list as a lexicon");
    }
  }

  LanguageModel estimate(@Nullable Tokenizer source) {
    checkArgument(!sentences.isEmpty(), "there are no sentences to estimate from");
    double[] counts = new double[sentences.size()];
    Arrays.fill(counts, 1);
    SymbolTable table = symbols.build();
    return new LanguageModel(
        KneserNey.estimate(sentences, counts, Vocabulary.token(table.size()), order, 0),
        table,
        order,
        source);
  }
}
