package org.weftfst.lm;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.files.OutputFiles;
import org.weftfst.internal.ngram.NgramCursor;
import org.weftfst.internal.ngram.NgramTree;
import org.weftfst.internal.ngram.Ngrams;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.text.ReadOptions;

/**
 * A backoff n-gram model of sentences, whose words may be characters. Costs are negative natural
 * logs. It is immutable, and threads may share it.
 *
 * <p>Looking up a word takes a binary search for each order that it backs off through: O(n log W)
 * time for order n and W words.
 */
public final class LanguageModel {
  /** The word that stands for every word outside the vocabulary. */
  public static final String UNKNOWN = "<unk>";

  /** In bytes. Some corpora, such as text8, are one line. */
  private static final int LONGEST_SENTENCE = 200_000_000;

  static {
    NgramCursor.register(model -> ((LanguageModel) model).cursor());
  }

  private final Ngrams ngrams;
  private final SymbolTable symbols;
  private final int order;
  private final SentenceSplitter splitter;

  LanguageModel(Ngrams ngrams, SymbolTable symbols, int order, @Nullable Tokenizer source) {
    this.ngrams = ngrams;
    this.symbols = symbols;
    this.order = order;
    splitter = new SentenceSplitter(symbols, source);
  }

  /**
   * Reads an ARPA file, gzipped or not, or {@linkplain #load(Path) loads} a binary one. If it lacks
   * {@value #UNKNOWN}, unknown words are impossible.
   *
   * <p>Cost: a hash lookup for each word of the file, and sorting the n-grams.
   */
  public static LanguageModel read(Path file) throws IOException {
    return read(file, ReadOptions.defaults());
  }

  /** As {@link #read(Path)}, with options. */
  public static LanguageModel read(Path file, ReadOptions options) throws IOException {
    if (BinaryModels.canMap(file)) {
      return BinaryModels.map(file);
    }
    try (InputStream in = InputFiles.open(file)) {
      return read(in, file.toString(), options);
    }
  }

  /**
   * As {@link #read(Path)}, from a stream that stays open and that errors call by the name given.
   */
  public static LanguageModel read(InputStream in, String name) throws IOException {
    return read(in, name, ReadOptions.defaults());
  }

  /** As {@link #read(InputStream, String)}, with options. */
  public static LanguageModel read(InputStream in, String name, ReadOptions options)
      throws IOException {
    InputStream content = InputFiles.content(in, name);
    if (BinaryModels.isNext(content)) {
      return BinaryModels.read(content, name);
    }
    ForeignModels.refuse(content, name);
    return new ArpaReader(new Lines(content, name, options)).read();
  }

  /**
   * Opens a file that {@link #save} wrote. It is mapped into memory, unless it is gzipped or a
   * pipe. While the model is in use the file may be replaced, as {@code save} does, but must not be
   * changed in place.
   *
   * <p>Cost: a checksum of the file, and a hash table of the words. So n-grams that are malformed
   * despite the checksum are found only when used, and throw {@link java.io.UncheckedIOException}.
   *
   * @throws FormatException if the file is of another kind, damaged, or from a newer release
   */
  public static LanguageModel load(Path file) throws IOException {
    if (BinaryModels.canMap(file)) {
      return BinaryModels.map(file);
    }
    try (InputStream in = InputFiles.open(file)) {
      return load(in, file.toString());
    }
  }

  /** As {@link #load(Path)}, into the heap from a stream that stays open. */
  public static LanguageModel load(InputStream in, String name) throws IOException {
    InputStream content = InputFiles.content(in, name);
    if (!BinaryModels.isNext(content)) {
      throw new FormatException(name, "is not a binary language model of Weft's");
    }
    return BinaryModels.read(content, name);
  }

  /**
   * Estimates a model with interpolated modified Kneser-Ney smoothing. The word {@code <UNK>} is
   * {@value #UNKNOWN}, and {@code <space>} is a space.
   *
   * <p>Cost: O(n T log T) time for order n and T words of text, all held in memory.
   *
   * <p>Follows Chen and Goodman (1998), "An empirical study of smoothing techniques for language
   * modeling".
   *
   * @throws IllegalArgumentException if there is no sentence, or a word is empty, {@code <eps>}, or
   *     a sentence mark that is not at its end of the sentence
   */
  public static LanguageModel estimate(Iterable<? extends List<String>> sentences, int order) {
    Corpus corpus = new Corpus(order);
    sentences.forEach(corpus::add);
    return corpus.estimate(null);
  }

  /**
   * Estimates a model from a text file, in which each line that is not blank is a sentence.
   *
   * <p>Smoothing and cost are those of {@link #estimate(Iterable, int)}.
   */
  public static LanguageModel estimate(Path text, Tokenizer tokenizer, int order)
      throws IOException {
    return estimate(text, tokenizer, order, ReadOptions.defaults());
  }

  /** As {@link #estimate(Path, Tokenizer, int)}, with options. */
  public static LanguageModel estimate(
      Path text, Tokenizer tokenizer, int order, ReadOptions options) throws IOException {
    try (InputStream in = InputFiles.open(text)) {
      return estimate(in, text.toString(), tokenizer, order, options);
    }
  }

  /** As {@link #estimate(Path, Tokenizer, int)}, from a stream that stays open. */
  public static LanguageModel estimate(
      InputStream text, String name, Tokenizer tokenizer, int order) throws IOException {
    return estimate(text, name, tokenizer, order, ReadOptions.defaults());
  }

  /** As {@link #estimate(InputStream, String, Tokenizer, int)}, with options. */
  public static LanguageModel estimate(
      InputStream text, String name, Tokenizer tokenizer, int order, ReadOptions options)
      throws IOException {
    checkArgument(
        tokenizer != Tokenizer.DECOMPOSED,
        "a language model is of whole characters or of tokens between spaces, not of decomposed"
            + " ones");
    Corpus corpus = new Corpus(order);
    corpus.addAll(new Lines(text, name, options, LONGEST_SENTENCE), tokenizer, options.notices());
    return corpus.estimate(tokenizer);
  }

  /**
   * Writes an ARPA file, gzipped if its name ends in {@code .gz}.
   *
   * <p>Cost: linear in the file.
   */
  public void write(Path file) throws IOException {
    writeFile(file, this::write);
  }

  private static void writeFile(Path file, OutputFiles.Content content) throws IOException {
    OutputFiles.write(
        file,
        out -> {
          if (file.toString().endsWith(".gz")) {
            try (OutputStream zipped = new GZIPOutputStream(out)) {
              content.writeTo(zipped);
            }
          } else {
            content.writeTo(out);
          }
        });
  }

  /**
   * Writes ARPA text to a stream, which stays open. A space is written {@code <space>}.
   *
   * <p>Cost: linear in the text.
   */
  public void write(OutputStream out) throws IOException {
    ArpaWriter.write(ngrams.tree(), symbols, order, splitter.preamble(), out);
  }

  /**
   * Saves the model in Weft's binary form, gzipped if the file's name ends in {@code .gz}.
   *
   * <p>Each cost and backoff cost is rounded to a multiple of 1/256. A word's cost is a sum of at
   * most {@link #order} of these, so it changes by at most order / 512. Saving a loaded model
   * changes nothing more.
   *
   * <p>Cost: linear in the n-grams.
   *
   * @throws org.weftfst.fst.LimitExceededException if the file would be over 2 GB
   */
  public void save(Path file) throws IOException {
    writeFile(file, this::save);
  }

  /** As {@link #save(Path)}, to a stream that stays open. */
  public void save(OutputStream out) throws IOException {
    BinaryModels.write(ngrams.tree(), symbols, order, splitter.source(), out);
  }

  /**
   * Returns the model without each n-gram whose loss alone would raise its perplexity by less than
   * this share, such as 1e-7. Unigrams stay, and so do the prefixes of n-grams that stay. Backoff
   * weights are computed anew, so that each history's probabilities sum to 1.
   *
   * <p>Cost: two lookups for each n-gram.
   *
   * <p>Follows Stolcke (1998), "Entropy-based pruning of backoff language models".
   */
  public LanguageModel prune(double threshold) {
    checkArgument(threshold >= 0, "the threshold must be 0 or more, not %s", threshold);
    return with(new EntropyPruner(ngrams.tree()).byThreshold(threshold));
  }

  /**
   * As {@link #prune}, with the threshold that leaves this {@link #ngramCount}. A model that is no
   * larger is returned as it is.
   *
   * <p>Cost: that of {@link #prune}, and sorting the n-grams.
   *
   * @throws IllegalArgumentException if the model has more unigrams than that
   */
  public LanguageModel pruneToSize(long ngramCount) {
    return ngramCount >= ngramCount()
        ? this
        : with(new EntropyPruner(ngrams.tree()).toCount(ngramCount));
  }

  private LanguageModel with(NgramTree tree) {
    return new LanguageModel(tree, symbols, order, splitter.source());
  }

  /** Returns the number of n-grams of all orders, as {@link #write} would list them. */
  public long ngramCount() {
    return ngrams.size();
  }

  /** Returns n: a word depends on at most n - 1 before it. */
  public int order() {
    return order;
  }

  /** Returns the words, numbered from 1, with {@value #UNKNOWN} and without the sentence marks. */
  public SymbolTable symbols() {
    return symbols;
  }

  /**
   * Returns a word's label in {@link #symbols}, or that of {@value #UNKNOWN}. {@code <space>} is a
   * space.
   */
  public int label(String word) {
    int label = symbols.find(word);
    return label > 0
        ? label
        : Math.max(Vocabulary.UNKNOWN_LABEL, symbols.find(Vocabulary.meaning(word)));
  }

  /**
   * Splits a line for {@link #cost(List)} as the model's own text was split: at white space, or
   * into characters. Where a file of characters does not say which, a space in the line is a word
   * only if the model has it.
   *
   * @throws IllegalArgumentException if a word is {@code <eps>}
   */
  public List<String> split(String line) {
    return splitter.split(line);
  }

  /**
   * Returns the cost of a sentence, its end included. Sentence marks around it are optional.
   *
   * <p>Takes one lookup for each word.
   */
  public double cost(List<String> sentence) {
    NgramCursor step = cursor();
    step.target = start();
    double cost = 0;
    for (String word : Corpus.unmarked(sentence)) {
      cost += step.take(step.target, label(word));
    }
    return cost + endCost(step.target);
  }

  /**
   * Returns the cost of a word, given by its {@link #label}, in a state.
   *
   * <p>Takes one lookup.
   */
  public double cost(int state, int label) {
    return ngrams.cost(state, token(label));
  }

  /** Returns the state at the beginning of a sentence. These states are not {@link #toFst}'s. */
  public int start() {
    return ngrams.start();
  }

  /**
   * Returns the state after a word, given by its {@link #label}.
   *
   * <p>Takes one lookup.
   */
  public int next(int state, int label) {
    NgramCursor step = cursor();
    step.take(state, label);
    return step.target;
  }

  /**
   * Returns the cost of ending the sentence in a state.
   *
   * <p>Takes one lookup.
   */
  public double endCost(int state) {
    return ngrams.cost(state, NgramTree.END);
  }

  private NgramCursor cursor() {
    return new NgramCursor(ngrams, symbols.size());
  }

  private int token(int label) {
    checkArgument(label > 0 && label < symbols.size(), "no word has the label %s", label);
    return Vocabulary.token(label);
  }

  /**
   * Returns a log acceptor that backs off by {@link Fst#PHI} arcs, and gives a sentence its {@link
   * #cost(List)}.
   *
   * <p>{@link Fst#RHO} arcs match other symbols as {@value #UNKNOWN}. Each longer n-gram that ends
   * in that word then takes an arc for every word. If those would pass a million, there are no rho
   * arcs, and the caller must write {@value #UNKNOWN} for a word outside the vocabulary.
   *
   * <p>Cost: at most one lookup for each state and arc made. There is a state for each history and
   * about an arc for each n-gram.
   *
   * <p>Follows Allauzen, Mohri and Roark (2003), "Generalized algorithms for constructing
   * statistical language models".
   */
  public StoredFst<Double> toFst() {
    return new BackoffAcceptor(ngrams.tree(), symbols, true).build();
  }

  /**
   * Returns a log acceptor that backs off by epsilons, for tools with no failure arcs. It can back
   * off where it need not, so its paths sum to more than a sentence's probability.
   *
   * <p>Cost and source are those of {@link #toFst}.
   */
  public StoredFst<Double> toFstWithEpsilons() {
    return new BackoffAcceptor(ngrams.tree(), symbols, false).build();
  }
}
