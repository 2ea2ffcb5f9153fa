package org.weftfst.internal.unicode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.Labels;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/** Respells a text in the case and typography that an alphabet has. It is immutable. */
public final class AlphabetForms {
  /** An alphabet has both cases if one has at least this share as many letters as the other. */
  private static final double BOTH_CASES = 0.8;

  private final SymbolTable alphabet;
  private final Tokenizer tokenizer;
  private final Spellings typography;
  private final LetterCase rules;
  private final long capitals;
  private final long small;

  /** Takes the symbols of a tokenizer of characters, composed or decomposed. */
  public AlphabetForms(SymbolTable alphabet, Tokenizer tokenizer) {
    this.alphabet = alphabet;
    this.tokenizer = tokenizer;
    List<String> letters = Labels.symbols(Arrays.stream(alphabet.labels()), alphabet);
    typography = new Spellings(List.of(), word -> false, letters, List.of());
    rules = LetterCase.of(alphabet, tokenizer);
    capitals = letters.stream().filter(LetterCase::hasCapital).count();
    small = letters.stream().filter(LetterCase::hasSmall).count();
  }

  /**
   * Returns the spellings of a text that have the fewest symbols outside the alphabet, the nearest
   * to what was typed first. A text within the alphabet is left as it is, unless that has only some
   * letters in both cases, as when the capitals come from entries such as {@code <UNK>}.
   */
  public List<String> of(String typed) {
    boolean oneCase = Math.min(capitals, small) < BOTH_CASES * Math.max(capitals, small);
    if (foreign(typed) == 0
        && !(oneCase
            && (capitals < small ? LetterCase.hasCapital(typed) : LetterCase.hasSmall(typed)))) {
      return List.of(typed);
    }
    String text = typography.styled(typed);
    List<String> forms = new ArrayList<>(List.of(typed, text));
    for (LetterCase each : List.of(rules, LetterCase.USUAL)) {
      forms.addAll(List.of(each.lower(text), each.title(text), each.upper(text)));
    }
    long fewest = forms.stream().mapToLong(this::foreign).min().orElseThrow();
    return forms.stream().filter(form -> foreign(form) == fewest).distinct().toList();
  }

  private long foreign(String form) {
    return tokenizer.split(form).stream()
        .filter(letter -> alphabet.find(letter) == SymbolTable.NO_LABEL)
        .count();
  }
}
