package org.weftfst.rules;

import static java.util.Map.entry;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weftfst.internal.Labels;
import org.weftfst.symbols.SymbolTable;

/** Splits an expression or a script into tokens, one at a time, and says where an error is. */
final class Lexer {
  enum TokenType {
    /** A bare word: a definition's name, or else one symbol. */
    WORD,

    /** One symbol, quoted or with an escape. */
    SYMBOL,

    /** The text between braces. */
    SPELLED,
    OPERATOR,

    /** What follows {@code ^}. */
    COUNT,

    /** What follows {@code ::}. */
    COST,
    END
  }

  /** A token, and the offset of its first character. */
  record Token(TokenType type, String text, int offset) {
    boolean is(String operator) {
      return type == TokenType.OPERATOR && text.equals(operator);
    }
  }

  /** What is wrong at an offset of the text. */
  static final class Mistake extends RuntimeException {
    private static final long serialVersionUID = 1;
    final int offset;
    final boolean overLimit;

    Mistake(int offset, String cause, boolean overLimit) {
      super(cause);
      this.offset = offset;
      this.overLimit = overLimit;
    }

    Mistake(int offset, String cause) {
      this(offset, cause, false);
    }
  }

  private static final String RESERVED = "!\"#$%&()*+,-./:;<>?@[\\]^_`{|}~→←∘×∪∩¬∅";

  private static final List<String> OPERATORS =
      List.of(
          "[", "]", "(", ")", "?", ".#.", "*", "+", "|", "&", "-", "~", "\\", "$", ":", ".x.",
          ".o.", ".P.", ".i", ".u", ".l", ".r", ".1", ".2", "->", "(->)", "@->", "[..]", "...", ",",
          ",,", "||", "//", "\\\\", "\\/", "_", ";");

  private static final Map<String, String> LACKING =
      Map.ofEntries(
          entry("=>", "restriction"),
          entry("<-", "inverse replacement"),
          entry("(<-)", "optional inverse replacement"),
          entry("<->", "two-way replacement"),
          entry("(<->)", "optional two-way replacement"),
          entry("@>", "shortest-match replacement"),
          entry("(@>)", "optional shortest-match replacement"),
          entry("(@->)", "optional longest-match replacement"),
          entry("->@", "right-to-left longest-match replacement"),
          entry(">@", "right-to-left shortest-match replacement"),
          entry("[.", "dotted brackets around a pattern"),
          entry(".O.", "lenient composition"),
          entry(".p.", "priority union on the lower side"),
          entry(".f", "flag elimination"),
          entry("<>", "shuffle"),
          entry("<", "precedes"),
          entry(">", "follows"),
          entry("/", "ignore"),
          entry("./.", "ignore inside"),
          entry("///", "right quotient"),
          entry("\\\\\\", "left quotient"),
          entry("$.", "contains exactly one"),
          entry("$?", "contains at most one"),
          entry("`", "substitution"),
          entry("@\"", "reading a machine from a file"),
          entry("@bin", "reading a machine from a file"),
          entry("@txt", "reading words from a file"),
          entry("@stxt", "reading words from a file"),
          entry("@re", "reading an expression from a file"),
          entry("→", "a spelling of ->"),
          entry("←", "inverse replacement"),
          entry("∘", "a spelling of .o."),
          entry("×", "a spelling of .x."),
          entry("∪", "a spelling of |"),
          entry("∩", "a spelling of &"),
          entry("¬", "a spelling of ~"),
          entry("∅", "a spelling of \\?"));

  private static final List<String> LONGEST_FIRST =
      Stream.concat(OPERATORS.stream(), LACKING.keySet().stream())
          .sorted(Comparator.comparingInt(String::length).reversed())
          .toList();

  private static final Pattern COUNT = Pattern.compile("\\^([<>]?\\d+|\\{\\d+, ?\\d+})");
  private static final Pattern COST = Pattern.compile(":: *([-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?)");
  private static final Pattern BUILT_IN = Pattern.compile("(_[a-z]{2,})\\(");
  private static final Pattern FLAG = Pattern.compile("@[PNRDCUE]\\..+@");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|[nrt\"\\\\])");

  private final String text;
  private final boolean comments;
  private int at;

  /** Only a script has comments, so that a bare # in an expression does not cut it short. */
  Lexer(String text, boolean comments) {
    this.text = text;
    this.comments = comments;
  }

  Token next() {
    skipSpace();
    int start = at;
    if (at == text.length()) {
      return new Token(TokenType.END, "", text.stripTrailing().length());
    }
    if (text.startsWith("^", at)) {
      return new Token(
          TokenType.COUNT, take(COUNT, "^ needs a count, as in ^2, ^{2,4}, ^<3 or ^>1"), start);
    }
    if (text.startsWith("::", at)) {
      return new Token(TokenType.COST, take(COST, ":: needs a cost, as in ::0.5"), start);
    }
    return switch (text.charAt(at)) {
      case '"' -> symbol(TokenType.SYMBOL, quoted(), start);
      case '{' -> new Token(TokenType.SPELLED, spelled(), start);
      default -> inWord() ? word() : operator();
    };
  }

  /** Returns whether a word that begins its line in a script is the name of a statement. */
  boolean beginsStatement(Token word) {
    return comments
        && List.of("define", "regex").contains(word.text())
        && text.substring(text.lastIndexOf('\n', word.offset()) + 1, word.offset()).isBlank();
  }

  private void skipSpace() {
    boolean inComment = false;
    for (; at < text.length(); at++) {
      char next = text.charAt(at);
      inComment = next != '\n' && (inComment || (comments && (next == '#' || next == '!')));
      if (!inComment && !isSpace(next)) {
        return;
      }
    }
  }

  private static boolean isSpace(char next) {
    return Character.isWhitespace(next) || Character.isSpaceChar(next);
  }

  private Matcher here(Pattern pattern) {
    return pattern.matcher(text).region(at, text.length());
  }

  private String take(Pattern pattern, String otherwise) {
    Matcher matcher = here(pattern);
    if (!matcher.lookingAt()) {
      throw new Mistake(at, otherwise);
    }
    at = matcher.end();
    return matcher.group(1);
  }

  private boolean inWord() {
    char next = text.charAt(at);
    return next == '%'
        || !(isSpace(next) || RESERVED.indexOf(next) >= 0 || text.startsWith("=>", at));
  }

  private Token word() {
    int start = at;
    TokenType type = TokenType.WORD;
    StringBuilder word = new StringBuilder();
    while (at < text.length() && inWord()) {
      if (text.charAt(at) == '%') {
        type = TokenType.SYMBOL;
        if (++at == text.length()) {
          throw new Mistake(at - 1, "% needs a character to escape; the symbol is %%");
        }
      }
      word.append(text.charAt(at++));
    }
    return symbol(type, word.toString(), start);
  }

  private static Token symbol(TokenType type, String name, int start) {
    if (FLAG.matcher(name).matches()) {
      throw new Mistake(start, "Weft lacks flag diacritics, such as " + name);
    }
    if (name.equals(SymbolTable.EPSILON) || (name.startsWith("@_") && name.endsWith("_@"))) {
      throw new Mistake(start, "the symbol " + name + " is reserved");
    }
    return new Token(type, Calculus.composed(name), start);
  }

  private String quoted() {
    int start = at++;
    StringBuilder symbol = new StringBuilder();
    while (!text.startsWith("\"", at)) {
      if (at == text.length() || text.charAt(at) == '\n') {
        throw new Mistake(start, "this quote is never closed; the symbol is %\"");
      }
      if (text.charAt(at) == '\\') {
        String escape =
            take(ESCAPE, "the escapes in quotes are \\n, \\r, \\t, \\\", \\\\ and \\uXXXX");
        symbol.append(
            escape.length() > 1
                ? Character.toString(Integer.parseInt(escape.substring(1), 16))
                : ("\\" + escape).translateEscapes());
      } else {
        symbol.append(text.charAt(at++));
      }
    }
    at++;
    return symbol.toString();
  }

  private String spelled() {
    int start = at;
    int end = text.indexOf('}', start);
    if (end < 0 || text.substring(start, end).contains("\n")) {
      throw new Mistake(start, "this { is never closed; the symbol is %{");
    }
    at = end + 1;
    return text.substring(start + 1, end);
  }

  private Token operator() {
    int start = at;
    Matcher function = here(BUILT_IN);
    if (function.lookingAt()) {
      throw new Mistake(start, "Weft lacks the function " + function.group(1));
    }
    String first = Labels.visible(text.substring(at, at + 1));
    // In [.#. and $.#. the dot begins the boundary.
    boolean beforeBoundary = text.startsWith(".#.", at + 1) && OPERATORS.contains(first);
    String operator =
        LONGEST_FIRST.stream()
            .filter(known -> beforeBoundary ? known.equals(first) : text.startsWith(known, start))
            .findFirst()
            .orElseThrow(() -> new Mistake(start, first + " is reserved; the symbol is %" + first));
    if (LACKING.containsKey(operator)) {
      throw new Mistake(
          start, "Weft lacks the operator " + operator + " (" + LACKING.get(operator) + ")");
    }
    at += operator.length();
    return new Token(TokenType.OPERATOR, operator, start);
  }
}
