package org.weftfst.internal.files;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.weftfst.text.Layout;
import org.weftfst.text.ReadOptions;

/**
 * A setting of {@link ReadOptions} as an error or a notice names it: a Java call, or for the
 * command line a flag. The spelling is chosen while the message is built, so text that it quotes
 * from the user's file is never searched or rewritten.
 *
 * @param call the Java spelling, with {@code ...} for a value that the caller must choose
 * @param flag the command line's spelling, without a prefix such as {@code --lexicon-}
 */
public record Setting(String call, String flag) {
  public static final Setting ENCODING = new Setting("encoding(...)", "encoding");
  public static final Setting UTF_16 =
      new Setting(
          "encoding(StandardCharsets.UTF_16LE) or encoding(StandardCharsets.UTF_16BE)",
          "encoding UTF-16LE or UTF-16BE");
  public static final Setting COLUMNS = new Setting("columns(...)", "columns");
  public static final Setting DELIMITER = new Setting("delimiter(...)", "delimiter");
  public static final Setting TAB_DELIMITER = new Setting("delimiter('\\t')", "delimiter tab");
  public static final Setting SPACE_DELIMITER = new Setting("delimiter(' ')", "delimiter space");
  public static final Setting HEADER = new Setting("header(true)", "header");
  public static final Setting NO_HEADER = new Setting("header(false)", "no-header");
  public static final Setting QUOTES = new Setting("quotes(true)", "quotes");
  public static final Setting NO_QUOTES = new Setting("quotes(false)", "no-quotes");
  public static final Setting SKIP = new Setting("skip(...)", "skip");
  public static final Setting DECIMAL_MARK = new Setting("decimalMark(...)", "decimal-mark");
  public static final Setting DECIMAL_POINT = new Setting("decimalMark('.')", "decimal-mark point");
  public static final Setting DECIMAL_COMMA = new Setting("decimalMark(',')", "decimal-mark comma");
  public static final Setting POINT_OR_COMMA =
      new Setting("decimalMark('.') or decimalMark(',')", "decimal-mark point or comma");
  public static final Setting LAYOUT = new Setting("layout(...)", "layout");

  /** The listener carries the prefix so that {@link ReadOptions} needs no public member for it. */
  private record FlagListener(String prefix, Consumer<String> listener)
      implements Consumer<String> {
    @Override
    public void accept(String notice) {
      listener.accept(notice);
    }
  }

  /** Returns the setting that chooses these columns. */
  public static Setting columns(List<String> columns) {
    return new Setting(
        columns.stream()
            .map(name -> '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
            .collect(joining(", ", "columns(", ")")),
        "columns " + String.join(",", columns));
  }

  /** Returns the setting that chooses this layout. */
  public static Setting layout(Layout layout) {
    return new Setting(
        "layout(Layout." + layout.name() + ")", "layout " + layout.name().toLowerCase(Locale.ROOT));
  }

  /**
   * Returns options that send notices to a listener, and whose errors and notices name flags with
   * this prefix. Setting another listener on the result brings back the Java spelling.
   */
  public static ReadOptions namingFlags(
      ReadOptions options, String prefix, Consumer<String> listener) {
    return options.notices(new FlagListener(prefix, listener));
  }

  /**
   * Returns a template with each {@code {}} replaced by the next setting, spelled for whoever made
   * the options. The template must not hold the user's text: join that to the result.
   */
  public static String advice(ReadOptions options, String template, Setting... settings) {
    List<String> parts = Splitter.on("{}").splitToList(template);
    checkArgument(
        parts.size() == settings.length + 1, "%s settings for: %s", settings.length, template);
    String prefix = options.notices() instanceof FlagListener flags ? flags.prefix : null;
    StringBuilder text = new StringBuilder(parts.get(0));
    for (int i = 0; i < settings.length; i++) {
      text.append(prefix == null ? settings[i].call : prefix + settings[i].flag);
      text.append(parts.get(i + 1));
    }
    return prefix == null ? text + " (set in ReadOptions)" : text.toString();
  }
}
