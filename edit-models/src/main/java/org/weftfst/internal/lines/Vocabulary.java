package org.weftfst.internal.lines;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.weftfst.internal.unicode.LetterCase;
import org.weftfst.internal.unicode.Spellings;
import org.weftfst.internal.unicode.Typography;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/** What a language model and a lexicon know of words, whatever their letter case. */
public final class Vocabulary {
  private static final int SPELLING_ORDER = 3;

  /** No letter of an unknown word costs more, so that a word in another script is left alone. */
  private static final double MAX_LETTER_COST = 7;

  final LanguageModel model;

  /** Whether the model's symbols are characters. */
  final boolean ofCharacters;

  /** The words to correct to, case-folded. Null if a character model generates them instead. */
  final @Nullable Lexicon lexicon;

  private final @Nullable LanguageModel spellings;

  /** By folded symbol, the label of its commonest form. */
  private final Map<String, Integer> labels = new HashMap<>();

  /** By folded word, how it is listed: in lower case if it ever is. */
  private final Map<String, String> forms = new HashMap<>();

  private final Spellings variants;

  public Vocabulary(LanguageModel model, @Nullable Lexicon given) {
    this.model = model;
    int unknown = model.label(LanguageModel.UNKNOWN);
    int noHistory = model.next(model.start(), unknown);
    List<String> symbols =
        Arrays.stream(model.symbols().labels())
            .filter(label -> label > 0 && label != unknown)
            .mapToObj(label -> model.symbols().symbol(label).orElseThrow())
            .toList();
    ofCharacters = symbols.stream().allMatch(s -> s.codePointCount(0, s.length()) == 1);
    List<String> words = given == null ? symbols : given.words();
    variants = new Spellings(words, Set.copyOf(words)::contains, List.of(), List.of());
    for (String symbol : symbols) {
      labels.merge(
          lower(symbol),
          model.label(symbol),
          (a, b) -> model.cost(noHistory, a) <= model.cost(noHistory, b) ? a : b);
    }
    Map<String, Double> counts = new LinkedHashMap<>();
    for (String word : words) {
      // A lexicon may have no counts, and common words must still be among a token's candidates.
      int label = ofCharacters && given != null ? SymbolTable.NO_LABEL : find(word);
      double modelled = label == SymbolTable.NO_LABEL ? 0 : Math.exp(-model.cost(noHistory, label));
      double listed = given == null ? 0 : Math.exp(-given.cost(word));
      if (Line.isWord(word)) {
        String folded = lower(word);
        counts.merge(folded, modelled + listed, Double::sum);
        forms.merge(folded, word, (first, next) -> LetterCase.hasCapital(next) ? first : next);
      }
    }
    checkArgument(
        !counts.isEmpty(),
        "the %s has no word made of letters",
        given == null ? "language model" : "lexicon");
    lexicon = ofCharacters && given == null ? null : Lexicon.of(counts);
    spellings =
        ofCharacters
            ? null
            : LanguageModel.estimate(
                counts.keySet().stream().map(Tokenizer.CHARS::split).toList(), SPELLING_ORDER);
  }

  /** Returns the label of a symbol as written, or else in another case, or else NO_LABEL. */
  public int find(String symbol) {
    int label = model.symbols().find(symbol);
    return label > 0 ? label : labels.getOrDefault(fold(symbol), SymbolTable.NO_LABEL);
  }

  /** Returns whether a word is in the lexicon or the model. With no list of words, all are. */
  public boolean knows(String word) {
    return lexicon == null
        || Double.isFinite(lexicon.cost(fold(word)))
        || (!ofCharacters && find(word) != SymbolTable.NO_LABEL);
  }

  /**
   * Returns the cost of a word among those that a model of words lacks. Half of them come from the
   * lexicon, and half are spelled like its words.
   */
  double unknownCost(String word) {
    if (spellings == null || lexicon == null) {
      throw new IllegalStateException("a model of characters spells words itself");
    }
    String folded = fold(word);
    int state = spellings.start();
    double spelled = 0;
    for (String letter : Tokenizer.CHARS.split(folded)) {
      int label = spellings.label(letter);
      spelled += Math.min(MAX_LETTER_COST, spellings.cost(state, label));
      state = spellings.next(state, label);
    }
    spelled += Math.min(MAX_LETTER_COST, spellings.endCost(state));
    return Math.log(2) + LOG.plus(spelled, lexicon.cost(folded));
  }

  /**
   * Returns a folded correction in the case that was typed, or with its own capitals if none were.
   */
  public String cased(String word, String typed) {
    String listed = forms.getOrDefault(word, word);
    boolean own =
        typed.codePoints().noneMatch(Character::isUpperCase)
            && listed.codePoints().anyMatch(Character::isUpperCase)
            && listed.codePoints().anyMatch(Character::isLowerCase);
    return variants.rules.restore(own ? listed : variants.rules.lower(listed), typed);
  }

  private String lower(String word) {
    return variants.rules.lower(Typography.plain(word));
  }

  /**
   * Returns the form by which a word is looked up: in lower case, and as listed if that is longer
   * or shorter in capitals, as "FUSS" is "fuß".
   */
  public String fold(String typed) {
    String lower = lower(typed);
    return forms.containsKey(lower) || LetterCase.hasSmall(typed)
        ? lower
        : variants.wordsFor(typed).findFirst().map(this::lower).orElse(lower);
  }

  String upper(String folded) {
    return variants.rules.upper(folded);
  }
}
