package org.weftfst.rules;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.Lines;
import org.weftfst.rules.Lexer.Mistake;
import org.weftfst.text.ReadOptions;

/**
 * Compiles the regular expressions of xfst and foma, with HFST's {@code ::} costs, into optimized
 * tropical machines. The manual's page on grammars lists the operators.
 *
 * <pre>{@code
 * Fst<Double> rule = Regex.compile("n -> m || _ [b|p]");
 * Fst<Double> same = Regex.compile("define Labial b|p; regex n -> m || _ Labial;");
 * }</pre>
 *
 * <p>An error gives its line and column. Brackets and prefix operators nest at most 100 deep, and
 * no operator may make more states and arcs than the size limit; past either, compiling throws a
 * {@link LimitExceededException}.
 */
public final class Regex {
  /** How many states and arcs together one operator may make, unless another limit is given. */
  public static final long DEFAULT_SIZE_LIMIT = 2_000_000;

  private static final Pattern SCRIPT =
      Pattern.compile(
          "(?:\\s|[#!].*+\\R)*+(?:(?:define|regex)[\\s\\[{(]|(?:def|read)\\s(?s:.*)\\bregex\\b)");

  private Regex() {}

  /**
   * Compiles an expression, or a script if the text begins with {@code define} or {@code regex}, or
   * with {@code def} or {@code read} and has a {@code regex} later. A script's machine is that of
   * its last {@code regex}.
   *
   * @throws IllegalArgumentException if the text is malformed, or has an operator that Weft lacks
   */
  public static StoredFst<Double> compile(String text) {
    return compile(text, Map.of());
  }

  /**
   * As {@link #compile(String)}, with names for machines made elsewhere, of the tropical, log or
   * real semiring.
   */
  public static StoredFst<Double> compile(
      String text, Map<String, ? extends Fst<Double>> definitions) {
    return compile(text, definitions, DEFAULT_SIZE_LIMIT);
  }

  /** As {@link #compile(String, Map)}, with another size limit. */
  public static StoredFst<Double> compile(
      String text, Map<String, ? extends Fst<Double>> definitions, long sizeLimit) {
    try {
      return parse(
          text,
          SCRIPT.matcher(text).lookingAt(),
          Maps.transformValues(definitions, Calculus::adopt),
          sizeLimit);
    } catch (Mistake e) {
      String message = "line " + line(text, e) + ", " + describe(text, e);
      throw e.overLimit
          ? new LimitExceededException(message)
          : new IllegalArgumentException(message);
    }
  }

  /**
   * Compiles the script in a file.
   *
   * @throws FormatException if it is malformed, or has an operator that Weft lacks
   */
  public static StoredFst<Double> read(Path script) throws IOException {
    try (InputStream in = InputFiles.open(script)) {
      return read(in, script.toString(), ReadOptions.defaults(), DEFAULT_SIZE_LIMIT);
    }
  }

  /**
   * As {@link #read(Path)}, from a stream, which stays open.
   *
   * @param name what errors call the stream
   * @param options only the encoding counts
   */
  public static StoredFst<Double> read(
      InputStream script, String name, ReadOptions options, long sizeLimit) throws IOException {
    Lines lines = new Lines(script, name, options);
    StringBuilder all = new StringBuilder();
    for (String line = lines.next(); line != null; line = lines.next()) {
      all.append(line).append('\n');
    }
    String text = all.toString();
    try {
      return parse(text, true, Map.of(), sizeLimit);
    } catch (Mistake e) {
      if (e.overLimit) {
        throw new LimitExceededException(name + ":" + line(text, e) + ": " + describe(text, e));
      }
      throw new FormatException(name, line(text, e), describe(text, e));
    }
  }

  private static FlatFst<Double> parse(
      String text, boolean script, Map<String, FlatFst<Double>> definitions, long sizeLimit) {
    checkArgument(sizeLimit > 0, "the size limit must be positive, not %s", sizeLimit);
    Parser parser = new Parser(new Lexer(text, script), definitions, new Calculus(sizeLimit));
    return script ? parser.script() : parser.wholeExpression();
  }

  private static long line(String text, Mistake mistake) {
    return 1 + text.chars().limit(mistake.offset).filter(next -> next == '\n').count();
  }

  private static String describe(String text, Mistake mistake) {
    int lineStart = text.lastIndexOf('\n', mistake.offset - 1) + 1;
    return "column "
        + (text.codePointCount(lineStart, mistake.offset) + 1)
        + ": "
        + mistake.getMessage();
  }
}
