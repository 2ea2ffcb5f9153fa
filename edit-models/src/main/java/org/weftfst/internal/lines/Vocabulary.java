package org.weftfst.internal.lines;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.objects.Object2DoubleLinkedOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.Labels;
import org.weftfst.internal.unicode.LetterCase;
import org.weftfst.internal.unicode.Spellings;
import org.weftfst.internal.unicode.Typography;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;
import org.weftfst.symbols.SymbolTable;

/** What a language model and a lexicon know of words, whatever their letter case. */
public final class Vocabulary {
  private static final int HASH_BITS = 1 << 21;

  final LanguageModel model;

  /** The model's state when nothing is known of what came before. */
  final int noHistory;

  /** Whether the model's symbols are characters. */
  public final boolean ofCharacters;

  /**
   * The words to correct to, case-folded, with weights that sum to {@link #total}. There are none
   * if a character model generates them instead.
   */
  final Object2DoubleLinkedOpenHashMap<String> words;

  private final double total;

  /** The lexicon's share of the words that the model lacks. */
  final double unmodelledShare;

  /** Words that were added later, case-folded. */
  final Map<String, String> added;

  /** By folded symbol, the label of its commonest form, if it has any other. */
  private final Map<String, Integer> labels;

  /**
   * By folded word, how it is listed: in small letters if it ever is. Most are left out, as the
   * same.
   */
  private final Map<String, String> forms;

  /**
   * The hash codes of the folded words and symbols, as a Bloom filter. Most strings that are looked
   * up are pieces of words, and this rejects them without a visit to three large tables.
   */
  private final BitSet hashes;

  private final LetterCase rules;
  private final Supplier<Spellings> variants;

  public Vocabulary(LanguageModel model, @Nullable Lexicon given) {
    this.model = model;
    int unknown = model.label(LanguageModel.UNKNOWN);
    noHistory = model.next(model.start(), unknown);
    List<String> symbols =
        Labels.symbols(
            Arrays.stream(model.symbols().labels()).filter(label -> label > 0 && label != unknown),
            model.symbols());
    ofCharacters = symbols.stream().allMatch(s -> s.codePointCount(0, s.length()) == 1);
    List<String> listed = given == null ? symbols : given.words();
    rules = LetterCase.of(listed);
    variants =
        Suppliers.memoize(
            () -> new Spellings(listed, Set.copyOf(listed)::contains, List.of(), List.of()));
    added = Map.of();
    labels = new HashMap<>();
    forms = new HashMap<>();
    hashes = new BitSet(HASH_BITS);
    symbols.forEach(this::noteForm);
    words = new Object2DoubleLinkedOpenHashMap<>(listed.size());
    double unmodelled = 0;
    for (String word : listed) {
      unmodelled += count(word, given);
    }
    checkArgument(
        !words.isEmpty(),
        "the %s has no word made of letters",
        given == null ? "language model" : "lexicon");
    total = words.values().doubleStream().sum();
    unmodelledShare = unmodelled / total;
    if (ofCharacters && given == null) {
      words.clear();
    }
  }

  private void noteForm(String symbol) {
    String folded = lower(symbol);
    hashes.set(bit(folded));
    if (!folded.equals(symbol)) {
      int label = model.label(symbol);
      int rival = labels.getOrDefault(folded, model.symbols().find(folded));
      boolean commonest = rival <= 0 || model.cost(noHistory, label) < model.cost(noHistory, rival);
      labels.put(folded, commonest ? label : rival);
    }
  }

  /** Counts a word, and returns that count if the model lacks the word. */
  private double count(String word, @Nullable Lexicon given) {
    if (!Line.isWord(word)) {
      return 0;
    }
    String folded = lower(word);
    // A lexicon may have no counts, and common words must still be among a token's candidates.
    int label = ofCharacters && given != null ? SymbolTable.NO_LABEL : find(word, folded);
    double modelled = label == SymbolTable.NO_LABEL ? 0 : Math.exp(-model.cost(noHistory, label));
    double listed = given == null ? 0 : Math.exp(-given.cost(word));
    hashes.set(bit(folded));
    int known = words.size();
    words.addTo(folded, modelled + listed);
    if (words.size() > known ? !folded.equals(word) : !LetterCase.hasCapital(word)) {
      forms.put(folded, word);
    }
    return label == SymbolTable.NO_LABEL ? listed : 0;
  }

  private Vocabulary(Vocabulary other, Map<String, String> added) {
    model = other.model;
    noHistory = other.noHistory;
    ofCharacters = other.ofCharacters;
    words = other.words;
    total = other.total;
    unmodelledShare = other.unmodelledShare;
    labels = other.labels;
    forms = other.forms;
    hashes = other.hashes;
    rules = other.rules;
    variants = other.variants;
    this.added = added;
  }

  /** Returns a vocabulary with more words, which shares this one's tables. */
  public Vocabulary with(Collection<String> extra) {
    Map<String, String> more = new LinkedHashMap<>(added);
    for (String entry : extra) {
      // A text is read a token at a time, so "Jean-Luc" is met as two.
      for (String word : Iterables.concat(List.of(entry), Line.of(entry, this).tokens())) {
        more.merge(
            lower(word),
            Typography.plain(word),
            (first, next) -> LetterCase.hasCapital(next) ? first : next);
      }
    }
    return new Vocabulary(this, more);
  }

  /** Returns the label of a symbol as written, or else in another case, or else NO_LABEL. */
  public int find(String symbol) {
    return find(symbol, fold(symbol));
  }

  private int find(String symbol, String folded) {
    int label = model.symbols().find(symbol);
    if (label <= 0) {
      label = labels.getOrDefault(folded, model.symbols().find(folded));
    }
    return label > 0 ? label : SymbolTable.NO_LABEL;
  }

  /** Returns whether a word is in the lexicon or the model. With no list of words, all are. */
  public boolean knows(String word) {
    if (words.isEmpty()) {
      return true;
    }
    String folded = fold(word);
    return added.containsKey(folded)
        || (hashes.get(bit(folded))
            && (words.getDouble(folded) > 0
                || (!ofCharacters && find(word, folded) != SymbolTable.NO_LABEL)));
  }

  private static int bit(String folded) {
    return HashCommon.mix(folded.hashCode()) & (HASH_BITS - 1);
  }

  /** Returns -ln of a folded word's share of the listed ones. */
  double cost(String folded) {
    return Math.log(total / words.getDouble(folded));
  }

  /** Returns whether a word has no capital, though it is listed only with one. */
  boolean lacksCapital(String word) {
    return !LetterCase.hasCapital(word) && LetterCase.hasCapital(listed(lower(word)));
  }

  private String listed(String folded) {
    return added.getOrDefault(folded, forms.getOrDefault(folded, folded));
  }

  /**
   * Returns a folded correction in the case that was typed, or with its own capitals if none were.
   */
  String cased(String word, String typed) {
    String listed = listed(word);
    boolean own =
        typed.codePoints().noneMatch(Character::isUpperCase)
            && listed.codePoints().anyMatch(Character::isUpperCase)
            && listed.codePoints().anyMatch(Character::isLowerCase);
    return rules.restore(own ? listed : rules.lower(listed), typed);
  }

  private String lower(String word) {
    return rules.lower(Typography.plain(word));
  }

  /**
   * Returns the form by which a word is looked up: in lower case, and as listed if that is longer
   * or shorter in capitals, as "FUSS" is "fuß".
   */
  String fold(String typed) {
    String lower = lower(typed);
    return lower.equals(typed) || LetterCase.hasSmall(typed) || words.containsKey(lower)
        ? lower
        : variants.get().wordsFor(typed).findFirst().map(this::lower).orElse(lower);
  }

  String upper(String folded) {
    return rules.upper(folded);
  }
}
