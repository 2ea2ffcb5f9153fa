package org.weftfst.symbols;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Splits text into symbols, after Unicode normalization (to NFC, unless it decomposes), and joins
 * them again.
 */
public enum Tokenizer {
  /** Each Unicode code point is a symbol, spaces included. */
  CHARS,
  /** Each run of characters between white space is a symbol, such as a phone or a word. */
  SPACES,
  /**
   * As {@link #CHARS}, after canonical decomposition (NFD): a letter and its accents are separate
   * symbols, as are the letters of a Hangul syllable. Joining composes them again.
   */
  DECOMPOSED;

  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  /**
   * Returns the symbols of a text.
   *
   * @throws IllegalArgumentException if one is {@value SymbolTable#EPSILON}, which is no symbol
   */
  public List<String> split(String text) {
    String normal =
        Normalizer.normalize(text, this == DECOMPOSED ? Normalizer.Form.NFD : Normalizer.Form.NFC);
    if (this == SPACES) {
      List<String> words = WORDS.splitToList(normal);
      checkArgument(
          !words.contains(SymbolTable.EPSILON),
          "%s stands for the empty string and cannot be a symbol of \"%s\"",
          SymbolTable.EPSILON,
          text);
      return words;
    }
    List<String> characters = new ArrayList<>(normal.length());
    for (int at = 0; at < normal.length(); ) {
      int end = at + Character.charCount(normal.codePointAt(at));
      characters.add(normal.substring(at, end));
      at = end;
    }
    return Collections.unmodifiableList(characters);
  }

  /** Returns the text that the symbols spell. */
  public String join(List<String> symbols) {
    String text = String.join(this == SPACES ? " " : "", symbols);
    return this == DECOMPOSED ? Normalizer.normalize(text, Normalizer.Form.NFC) : text;
  }
}
