package org.weftfst.lm;

import java.util.Set;
import org.weftfst.symbols.SymbolTable;

/** Relates labels to an n-gram tree's tokens, which also number the two ends of a sentence. */
final class Vocabulary {
  static final String START = "<s>";
  static final String END = "</s>";
  static final String SPACE = "<space>";
  static final String CAPITAL_UNKNOWN = "<UNK>";
  static final Set<String> MARKS = Set.of(START, END, SPACE, CAPITAL_UNKNOWN);
  static final int UNKNOWN_LABEL = 1;
  static final int UNKNOWN_TOKEN = token(UNKNOWN_LABEL);

  private Vocabulary() {}

  static SymbolTable.Builder builder() {
    return SymbolTable.of(LanguageModel.UNKNOWN).toBuilder();
  }

  /** Returns the word that a spelling stands for in other toolkits' texts and files. */
  static String meaning(String spelling) {
    return switch (spelling) {
      case SPACE -> " ";
      case CAPITAL_UNKNOWN -> LanguageModel.UNKNOWN;
      default -> spelling;
    };
  }

  static int token(int label) {
    return label + 1;
  }

  static int label(int token) {
    return token - 1;
  }

  static boolean isReserved(String word) {
    return word.isEmpty()
        || word.equals(SymbolTable.EPSILON)
        || word.equals(START)
        || word.equals(END);
  }
}
