package org.weftfst.costs;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableTable;
import com.google.common.collect.Table;
import com.google.common.collect.Tables;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.weftfst.edit.Edit;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.align.Move;
import org.weftfst.internal.costs.CostGrid;
import org.weftfst.internal.costs.CostTable;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.OutputFiles;
import org.weftfst.internal.levenshtein.LevenshteinColumns;
import org.weftfst.internal.table.Source;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.text.ReadOptions;

/**
 * The distance of Oommen and Loke (1997): the cheapest substitutions, insertions, deletions and
 * generalized transpositions, each symbol taking part in one edit. A generalized transposition ab →
 * cd swaps two neighbours and then substitutes for both. With none allowed, this is that of Wagner
 * and Fischer (1974).
 *
 * <p>A listed edit of substrings, such as m → rn, is used where it is cheaper than other edits.
 *
 * <p>Costs are from 0 up, and +∞ forbids an edit. Time is O(|x| |y|).
 */
public final class EditCosts extends CostDistance {
  final CostTable table;

  private EditCosts(Tokenizer tokenizer, CostTable table) {
    super(tokenizer);
    this.table = table;
  }

  /**
   * Returns Levenshtein's costs over characters: 0 to copy, 1 for other edits, and no
   * transpositions.
   */
  public static EditCosts levenshtein() {
    return builder().build();
  }

  /** Returns a builder over characters that starts from Levenshtein's costs. */
  public static Builder builder() {
    return builder(Tokenizer.CHARS);
  }

  /** Returns a builder that starts from Levenshtein's costs. */
  public static Builder builder(Tokenizer tokenizer) {
    return new Builder(tokenizer, CostTable.LEVENSHTEIN);
  }

  /** Returns a builder that starts from these costs. */
  public Builder toBuilder() {
    return new Builder(tokenizer(), table);
  }

  /**
   * Returns the costs of Oommen and Loke (1997), section IV, from the probabilities of edits of one
   * symbol. Substituting and deleting cost -ln(p(a → b) / p(a → a)). Inserting b costs -K ln(q(b) /
   * p(b → b)), where q is b's share of the insertions, and K the least number from 1 up at which no
   * substitution costs more than a deletion and an insertion. A transposition adds 1. Copies are
   * free, and other edits with no probability are forbidden.
   *
   * @throws IllegalArgumentException if an edit is likelier than the copy, so that its cost would
   *     be negative
   */
  public static EditCosts fromConfusions(Map<Edit, Double> probabilities, Tokenizer tokenizer) {
    return Confusions.costs(probabilities, tokenizer, OptionalDouble.empty());
  }

  /**
   * As {@link #fromConfusions(Map, Tokenizer)}, with K given. That suits learned tables, whose
   * rarest substitution would make every insertion costly.
   */
  public static EditCosts fromConfusions(
      Map<Edit, Double> probabilities, Tokenizer tokenizer, double insertionFactor) {
    checkArgument(
        insertionFactor >= 0 && Double.isFinite(insertionFactor),
        "the insertion factor %s is not a finite number from 0 up",
        insertionFactor);
    return Confusions.costs(probabilities, tokenizer, OptionalDouble.of(insertionFactor));
  }

  /**
   * Reads a table of costs, such as {@link #write} writes.
   *
   * @throws org.weftfst.fst.FormatException naming the line, if one is wrong
   */
  public static EditCosts read(Path file) throws IOException {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a table of costs, whose columns are a kind of edit, perhaps its symbols, and a cost. */
  public static EditCosts read(Path file, ReadOptions options) throws IOException {
    try (InputStream in = InputFiles.open(file)) {
      return read(in, file.toString(), options);
    }
  }

  /** Reads a table of costs from a stream, which stays open. Errors call it {@code name}. */
  public static EditCosts read(InputStream in, String name) throws IOException {
    return read(in, name, ReadOptions.defaults());
  }

  /** As {@link #read(InputStream, String)}, with options. */
  public static EditCosts read(InputStream in, String name, ReadOptions options)
      throws IOException {
    return CostFile.read(Source.whole(in, name, options));
  }

  /** Writes these costs as a table. If that fails, an older file of the same name stays whole. */
  public void write(Path file) throws IOException {
    OutputFiles.write(file, this::write);
  }

  /** Writes these costs as a table to a stream, which stays open. */
  public void write(OutputStream out) throws IOException {
    CostFile.write(this, out);
  }

  /** Returns Wagner and Fischer's distance: these costs with no transpositions. */
  public EditCosts withoutTranspositions() {
    Builder builder = toBuilder().transpose(Double.POSITIVE_INFINITY);
    builder.transpositions.clear();
    return builder.build();
  }

  /** Returns the symbols that the costs name, alone or in a substring, in order. */
  public NavigableSet<String> symbols() {
    NavigableSet<String> symbols = new TreeSet<>(table.edits().rowKeySet());
    symbols.addAll(table.edits().columnKeySet());
    table.transpositions().rowKeySet().forEach(symbols::addAll);
    table.transpositions().columnKeySet().forEach(symbols::addAll);
    table.substrings().rowKeySet().forEach(symbols::addAll);
    table.substrings().columnKeySet().forEach(symbols::addAll);
    symbols.remove("");
    return symbols;
  }

  /**
   * Returns a tropical transducer T over {@link #symbols} and these, in which the best path of x ∘
   * T ∘ y costs the distance. For n symbols it has about n² arcs, or n³ with transpositions.
   */
  public StoredFst<Double> toFst(Collection<String> moreSymbols) {
    return toFst(moreSymbols, Fst.DEFAULT_SIZE_LIMIT);
  }

  /**
   * As {@link #toFst(Collection)}, with a limit on the arcs.
   *
   * @throws org.weftfst.fst.LimitExceededException if there could be more
   */
  public StoredFst<Double> toFst(Collection<String> moreSymbols, long sizeLimit) {
    NavigableSet<String> symbols = symbols();
    moreSymbols.forEach(symbol -> symbols.addAll(split(tokenizer(), symbol, 1)));
    return CostMachine.of(table, List.copyOf(symbols), sizeLimit);
  }

  @Override
  double cost(List<String> x, List<String> y) {
    return new CostGrid(table, x, y).distance();
  }

  @Override
  double script(List<String> x, List<String> y, List<Move> into) {
    return new CostGrid(table, x, y).align(into);
  }

  @Override
  PrefixRows rows(List<String> symbols, List<String> y) {
    return y.size() <= LevenshteinColumns.MAX_LENGTH && table.equals(CostTable.LEVENSHTEIN)
        ? new LevenshteinRows(symbols, y)
        : new TableRows(table, symbols, y);
  }

  static List<String> split(Tokenizer tokenizer, String text, int count) {
    List<String> symbols = tokenizer.split(text);
    checkArgument(
        symbols.size() == count,
        "\"%s\" is not %s",
        text,
        count == 1 ? "one symbol" : "two symbols");
    return symbols;
  }

  /**
   * Collects costs. A cost for named symbols overrides that of its kind, and a later one an
   * earlier. Each method throws {@link IllegalArgumentException} for a negative cost or the wrong
   * number of symbols. A substring has from 1 to 8.
   */
  public static final class Builder {
    private final Tokenizer tokenizer;
    private final Table<String, String, Double> edits =
        Tables.newCustomTable(new LinkedHashMap<>(), LinkedHashMap::new);
    private final Table<List<String>, List<String>, Double> transpositions =
        Tables.newCustomTable(new LinkedHashMap<>(), LinkedHashMap::new);
    private final Table<List<String>, List<String>, Double> substrings =
        Tables.newCustomTable(new LinkedHashMap<>(), LinkedHashMap::new);
    private double copy;
    private double substitution;
    private double insertion;
    private double deletion;
    private double transposition;

    private Builder(Tokenizer tokenizer, CostTable start) {
      this.tokenizer = tokenizer;
      copy = start.copy();
      substitution = start.substitution();
      insertion = start.insertion();
      deletion = start.deletion();
      transposition = start.transposition();
      edits.putAll(start.edits());
      transpositions.putAll(start.transpositions());
      substrings.putAll(start.substrings());
    }

    /** Sets the cost of leaving a symbol as it is. */
    public Builder copy(double cost) {
      copy = checked(cost);
      return this;
    }

    /** Sets the cost of writing a different symbol. */
    public Builder substitute(double cost) {
      substitution = checked(cost);
      return this;
    }

    /** Sets the cost of writing one symbol or substring for another, or itself, that way only. */
    public Builder substitute(String read, String written, double cost) {
      return edit(substring(read), substring(written), cost);
    }

    /** Sets the cost of an insertion. */
    public Builder insert(double cost) {
      insertion = checked(cost);
      return this;
    }

    /** Sets the cost of inserting a symbol or substring. */
    public Builder insert(String written, double cost) {
      return edit(List.of(), substring(written), cost);
    }

    /** Sets the cost of a deletion. */
    public Builder delete(double cost) {
      deletion = checked(cost);
      return this;
    }

    /** Sets the cost of deleting a symbol or substring. */
    public Builder delete(String read, double cost) {
      return edit(substring(read), List.of(), cost);
    }

    /** Allows every ab → cd, at this cost plus those of a → d and b → c. */
    public Builder transpose(double cost) {
      transposition = checked(cost);
      return this;
    }

    /**
     * Sets the whole cost of writing two symbols for two, as in {@code transpose("ie", "ei", 0.5)}.
     */
    public Builder transpose(String read, String written, double cost) {
      transpositions.put(split(tokenizer, read, 2), split(tokenizer, written, 2), checked(cost));
      return this;
    }

    /** Returns the costs so far. The builder stays usable. */
    public EditCosts build() {
      return new EditCosts(
          tokenizer,
          new CostTable(
              copy,
              substitution,
              insertion,
              deletion,
              transposition,
              ImmutableTable.copyOf(edits),
              ImmutableTable.copyOf(transpositions),
              ImmutableTable.copyOf(substrings)));
    }

    private Builder edit(List<String> read, List<String> written, double cost) {
      if (read.size() > 1 || written.size() > 1) {
        substrings.put(read, written, checked(cost));
      } else {
        edits.put(tokenizer.join(read), tokenizer.join(written), checked(cost));
      }
      return this;
    }

    private List<String> substring(String text) {
      List<String> symbols = tokenizer.split(text);
      boolean fits = !symbols.isEmpty() && symbols.size() <= CostTable.LONGEST;
      checkArgument(fits, "%s is not from 1 to %s symbols", Source.quote(text), CostTable.LONGEST);
      return symbols;
    }

    private static double checked(double cost) {
      checkArgument(cost >= 0, "%s is not a cost: a number from 0 up, or Infinity", cost);
      return Math.abs(cost); // -0.0 would be saved with its sign.
    }
  }
}
