package org.weftfst.lexicon;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.objects.Object2DoubleLinkedOpenHashMap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Weights;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.graph.Trie;
import org.weftfst.internal.hunspell.DicFiles;
import org.weftfst.internal.hunspell.Hunspell;
import org.weftfst.internal.table.Source;
import org.weftfst.semiring.Semirings;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.text.ReadOptions;

/** An immutable list of words, each with probability count / total. Words are held in NFC. */
public final class Lexicon {
  private final Object2DoubleLinkedOpenHashMap<String> counts;
  private final List<String> words;
  private final double logTotal;

  /** Takes over counts from 0 up, of words in NFC. */
  private Lexicon(Object2DoubleLinkedOpenHashMap<String> counts, double total) {
    this.counts = counts;
    checkArgument(total > 0, "the lexicon has no word with a count above 0");
    checkArgument(Double.isFinite(total), "the lexicon's counts are too large to add up");
    words = List.copyOf(counts.keySet());
    logTotal = Math.log(total);
  }

  /**
   * Returns a lexicon of words with their counts, or any frequencies.
   *
   * <p>Cost: linear in the words.
   *
   * @throws IllegalArgumentException if a count is negative or not finite, or none is above 0
   */
  public static Lexicon of(Map<String, ? extends Number> counts) {
    var composed = new Object2DoubleLinkedOpenHashMap<String>(counts.size());
    double total = 0;
    for (Map.Entry<String, ? extends Number> entry : counts.entrySet()) {
      double count = entry.getValue().doubleValue();
      checkArgument(
          count >= 0 && Double.isFinite(count), "\"%s\" has the count %s", entry.getKey(), count);
      composed.addTo(Normalizer.normalize(entry.getKey(), Normalizer.Form.NFC), count);
      total += count;
    }
    return new Lexicon(composed, total);
  }

  /**
   * Returns a lexicon in which a word's count is the number of times that it is listed.
   *
   * <p>Cost: linear in the words.
   */
  public static Lexicon of(Collection<String> words) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    words.forEach(word -> counts.merge(word, 1, Integer::sum));
    return of(counts);
  }

  /**
   * Reads lines of {@code word} or {@code word count}, a table with such columns, or the words of
   * CMUdict. A word with no count has count 1, and a word listed twice has the sum.
   *
   * <p>A Hunspell dictionary {@code NAME.dic} is read with the {@code NAME.aff} beside it, as by
   * {@link #readHunspell} with a limit of 5,000,000.
   *
   * <p>Cost: linear in the file, or in the forms of a Hunspell dictionary.
   */
  public static Lexicon read(Path file) throws IOException {
    return read(file, ReadOptions.defaults());
  }

  /** As {@link #read(Path)}, with options. The columns are a word and perhaps its count. */
  public static Lexicon read(Path file, ReadOptions options) throws IOException {
    try (InputStream in = InputFiles.open(file)) {
      String name = file.toString();
      if (!DicFiles.isCandidate(file, options)) {
        return read(in, name, options);
      }
      // The file may be a pipe, which can be read only once.
      byte[] content = in.readAllBytes();
      Optional<Path> aff = DicFiles.affixFile(file, content, options);
      InputStream again = new ByteArrayInputStream(content);
      return aff.isPresent()
          ? expanded(again, name, aff.get(), options, Hunspell.LIMIT)
          : read(again, name, options);
    }
  }

  /**
   * As {@link #read(Path)}, from a stream that stays open and that errors call by the name given. A
   * Hunspell dictionary is refused, since it needs a second file.
   */
  public static Lexicon read(InputStream in, String name) throws IOException {
    return read(in, name, ReadOptions.defaults());
  }

  /** As {@link #read(InputStream, String)}, with options. */
  public static Lexicon read(InputStream in, String name, ReadOptions options) throws IOException {
    Source source = Source.whole(in, name, options);
    DicFiles.refuse(source);
    return fromFile(LexiconReader.read(source), name);
  }

  /**
   * Reads a Hunspell dictionary: its stems and their affixed forms, each with count 1. Compounding
   * rules are left out, with a notice. Of the options, only the encodings and the notices apply.
   *
   * <p>Cost: linear in the forms, and in the affix rules that are tried.
   *
   * @param limit the most forms, where a word counts once for each way to derive it
   * @throws org.weftfst.fst.LimitExceededException if there are more, before any is stored
   */
  public static Lexicon readHunspell(Path dic, Path aff, ReadOptions options, int limit)
      throws IOException {
    checkArgument(limit > 0, "the limit must be positive, not %s", limit);
    try (InputStream in = InputFiles.open(dic)) {
      return expanded(in, dic.toString(), aff, options, limit);
    }
  }

  private static Lexicon expanded(
      InputStream dic, String name, Path aff, ReadOptions options, int limit) throws IOException {
    var counts = new Object2DoubleLinkedOpenHashMap<String>();
    Hunspell.words(dic, name, aff, options, limit).forEach(word -> counts.put(word, 1.0));
    return fromFile(counts, name);
  }

  /** The readers have put the words in NFC, and checked each count. */
  private static Lexicon fromFile(Object2DoubleLinkedOpenHashMap<String> counts, String name)
      throws FormatException {
    double total = 0;
    for (double count : counts.values().toDoubleArray()) {
      total += count;
    }
    try {
      return new Lexicon(counts, total);
    } catch (IllegalArgumentException e) {
      throw new FormatException(name, String.valueOf(e.getMessage()));
    }
  }

  /** Returns the words, in the order first listed. */
  public List<String> words() {
    return words;
  }

  /**
   * Returns -ln p(word), which is infinite for a word not listed.
   *
   * <p>Cost: one hash lookup.
   */
  public double cost(String word) {
    return logTotal - Math.log(counts.getDouble(Normalizer.normalize(word, Normalizer.Form.NFC)));
  }

  /** As {@link #toFst(Tokenizer)}, with characters as symbols. */
  public StoredFst<Double> toFst() {
    return toFst(Tokenizer.CHARS);
  }

  /**
   * Returns the words as a prefix tree in the log semiring, each word's cost its final weight.
   *
   * <p>Cost: sorting the words, and linear in their symbols.
   */
  public StoredFst<Double> toFst(Tokenizer tokenizer) {
    SymbolTable.Builder symbols = SymbolTable.of().toBuilder();
    Trie trie =
        new Trie(
            words.stream()
                .map(word -> tokenizer.split(word).stream().mapToInt(symbols::add).toArray())
                .toList());
    int states = trie.nodeCount();
    double[] finals = new double[states];
    Arrays.fill(finals, Double.POSITIVE_INFINITY);
    for (int word = 0; word < words.size(); word++) {
      finals[trie.end[word]] = Semirings.LOG.plus(finals[trie.end[word]], cost(words.get(word)));
    }
    // Arc n - 1 leads to node n.
    int[] labels = Arrays.copyOfRange(trie.label, 1, states);
    Arcs<Double> arcs =
        new Arcs<>(
            labels,
            labels,
            IntStream.range(1, states).toArray(),
            Weights.wrap(Semirings.LOG, new double[states - 1]));
    SymbolTable table = symbols.build();
    return new FlatFst<>(
        new Signature<>(Semirings.LOG, table, table),
        0,
        Arrays.stream(trie.firstChild).map(child -> child - 1).toArray(),
        arcs,
        Weights.wrap(Semirings.LOG, finals));
  }
}
