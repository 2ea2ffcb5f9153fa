package org.weftfst.text;

import static com.google.common.base.Preconditions.checkArgument;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to read a text file, where the file itself does not make that plain. What is not set is
 * detected. An instance is immutable: each setter returns a new one.
 *
 * <p>Errors and notices name the call on these options that settles the matter, such as {@code
 * header(false)}, with {@code ...} for a value that the caller must choose. Only the encodings and
 * the notices apply to files that are not tables, such as ARPA and OpenFst's.
 */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions(new Settings());

  /** Never changed once an instance holds it. */
  private final Settings settings;

  private static final class Settings {
    @Nullable Charset encoding;
    @Nullable Charset fallbackEncoding;
    @Nullable Layout layout;
    @Nullable Character delimiter;
    @Nullable Boolean quotes;
    @Nullable Boolean header;
    @Nullable Character decimalMark;
    int skip;
    List<String> columns = List.of();
    Consumer<String> notices =
        notice -> System.getLogger("org.weftfst").log(System.Logger.Level.WARNING, notice);
  }

  private ReadOptions(Settings settings) {
    this.settings = settings;
  }

  /** Returns the options that detect everything, and log notices as warnings. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  private ReadOptions with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.encoding = settings.encoding;
    copy.fallbackEncoding = settings.fallbackEncoding;
    copy.layout = settings.layout;
    copy.delimiter = settings.delimiter;
    copy.quotes = settings.quotes;
    copy.header = settings.header;
    copy.decimalMark = settings.decimalMark;
    copy.skip = settings.skip;
    copy.columns = settings.columns;
    copy.notices = settings.notices;
    change.accept(copy);
    return new ReadOptions(copy);
  }

  /** Sets the encoding of a file that has no byte-order mark. */
  public ReadOptions encoding(Charset encoding) {
    return with(copy -> copy.encoding = encoding);
  }

  /** Returns the encoding, if it is set. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(settings.encoding);
  }

  /** Sets the encoding of a file that is not UTF-8. Unset, it is Windows-1252 with a notice. */
  public ReadOptions fallbackEncoding(Charset encoding) {
    return with(copy -> copy.fallbackEncoding = encoding);
  }

  /** Returns the encoding of a file that is not UTF-8, if it is set. */
  public Optional<Charset> fallbackEncoding() {
    return Optional.ofNullable(settings.fallbackEncoding);
  }

  /** Sets the form of a file of pairs or a lexicon. */
  public ReadOptions layout(Layout layout) {
    return with(copy -> copy.layout = layout);
  }

  /** Returns the layout, if it is set. */
  public Optional<Layout> layout() {
    return Optional.ofNullable(settings.layout);
  }

  /**
   * Sets what separates fields. A space stands for any run of spaces.
   *
   * @throws IllegalArgumentException if it is a double quote or a line end
   */
  public ReadOptions delimiter(char delimiter) {
    checkArgument("\"\r\n".indexOf(delimiter) < 0, "a quote or a line end cannot be the delimiter");
    return with(copy -> copy.delimiter = delimiter);
  }

  /** Returns the delimiter, if it is set. */
  public Optional<Character> delimiter() {
    return Optional.ofNullable(settings.delimiter);
  }

  /** Sets whether double quotes enclose fields, as in CSV, or are characters like any other. */
  public ReadOptions quotes(boolean quotes) {
    return with(copy -> copy.quotes = quotes);
  }

  /** Returns whether quotes enclose fields, if that is set. */
  public Optional<Boolean> quotes() {
    return Optional.ofNullable(settings.quotes);
  }

  /** Sets whether a row names the columns. If not, no row is taken for a title or total either. */
  public ReadOptions header(boolean header) {
    return with(copy -> copy.header = header);
  }

  /** Returns whether there is a header, if that is set. */
  public Optional<Boolean> header() {
    return Optional.ofNullable(settings.header);
  }

  /**
   * Sets how many lines to leave out at the top, blank ones included.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public ReadOptions skip(int lines) {
    checkArgument(lines >= 0, "cannot skip %s lines", lines);
    return with(copy -> copy.skip = lines);
  }

  /** Returns how many lines are left out at the top. */
  public int skip() {
    return settings.skip;
  }

  /**
   * Sets the columns to read, in the order that the reader wants them, such as x, y and count. Each
   * is a number from 1, or a name in the header, in any letter case.
   *
   * @throws IllegalArgumentException if one is blank or 0
   */
  public ReadOptions columns(String... columns) {
    List<String> chosen = Arrays.stream(columns).map(String::strip).toList();
    for (String column : chosen) {
      checkArgument(
          !column.matches("0*"), "a column is a name or a number from 1, not \"%s\"", column);
    }
    return with(copy -> copy.columns = chosen);
  }

  /** Returns the columns to read, or an empty list if they are not set. */
  public List<String> columns() {
    return settings.columns;
  }

  /**
   * Sets whether numbers have a decimal point or a decimal comma. The other may group thousands.
   *
   * @throws IllegalArgumentException if the mark is neither
   */
  public ReadOptions decimalMark(char mark) {
    checkArgument(mark == '.' || mark == ',', "the decimal mark is a point or a comma");
    return with(copy -> copy.decimalMark = mark);
  }

  /** Returns the decimal mark, if it is set. */
  public Optional<Character> decimalMark() {
    return Optional.ofNullable(settings.decimalMark);
  }

  /** Sets the listener for notices: one message, with file and line, per guess or dropped row. */
  public ReadOptions notices(Consumer<String> listener) {
    return with(copy -> copy.notices = listener);
  }

  /** Returns the listener for notices. */
  public Consumer<String> notices() {
    return settings.notices;
  }
}
