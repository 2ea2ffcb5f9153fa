package org.weftfst.cli.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.weftfst.english.English;
import org.weftfst.internal.files.Setting;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.lm.LanguageModel;
import org.weftfst.text.Layout;
import org.weftfst.text.ReadOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/**
 * The flags that say how to read a text file, as a mixin. A command's main file has them plain, and
 * each other table has the same ones after its name, as in {@code --lexicon-columns}. They are
 * built in code because annotations cannot take a prefix.
 */
@Command
public final class FileFlags {
  /** The flags that name a second text file. */
  private static final List<String> OTHER_FILES =
      List.of("--lexicon", "--dev", "--lm", "--words", "--utility", "--isymbols", "--osymbols");

  /** Parses a text stream, which messages call {@code name}. */
  public interface Reader<T> {
    T read(InputStream in, String name, ReadOptions options) throws IOException;
  }

  private enum Flag {
    ENCODING(
        "NAME",
        "The encoding, such as windows-1251 (default: UTF-8, or else windows-1252). Among several"
            + " files, it is that of those that are not UTF-8."),
    COLUMNS("A,B", "The columns to read, by name or by number from 1."),
    DELIMITER("CHAR", "tab, comma, semicolon, space or a character (default: detected)."),
    HEADER("", "The first row names the columns (default: detected)."),
    NO_HEADER("", "Every row is data."),
    QUOTES("", "Double quotes enclose fields, even between tabs."),
    NO_QUOTES("", "Quotes are part of the strings."),
    SKIP("N", "Leave out the first N lines."),
    DECIMAL_MARK("MARK", "point or comma; the other may group thousands."),
    LAYOUT(
        "FORM",
        "table, arrows (wrong->right), birkbeck, cmudict, kaldi or colons (default: detected).");

    private final String label;
    private final String description;

    Flag(String label, String description) {
      this.label = label;
      this.description = description;
    }

    ReadOptions set(ReadOptions options, String value) {
      return switch (this) {
        case ENCODING -> options.encoding(charset(value));
        case COLUMNS -> options.columns(value.split(",", -1));
        case DELIMITER -> options.delimiter(character(value));
        case HEADER, NO_HEADER -> options.header((this == HEADER) == Boolean.parseBoolean(value));
        case QUOTES, NO_QUOTES -> options.quotes((this == QUOTES) == Boolean.parseBoolean(value));
        case SKIP -> options.skip(new Numbers.Natural().convert(value));
        case DECIMAL_MARK -> options.decimalMark(character(value));
        case LAYOUT -> options.layout(layout(value));
      };
    }

    String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final String prefix;
  private final List<Flag> flags;
  private CommandSpec command = CommandSpec.create();

  private FileFlags(String prefix, List<Flag> flags) {
    this.prefix = prefix;
    this.flags = flags;
  }

  /** Returns the flags of a command's main table. */
  public static FileFlags table() {
    return new FileFlags("--", List.of(Flag.values()));
  }

  /** Returns the flags of another table, such as {@code lexicon}. */
  public static FileFlags table(String name) {
    return new FileFlags("--" + name + "-", List.of(Flag.values()));
  }

  /** Returns {@code --encoding} alone, for text that is no table. */
  public static FileFlags text() {
    return new FileFlags("--", List.of(Flag.ENCODING));
  }

  @Spec(Spec.Target.MIXEE)
  void addTo(CommandSpec spec) {
    command = spec;
    for (Flag flag : flags) {
      OptionSpec.Builder option = OptionSpec.builder(prefix + flag.word());
      if (!flag.label.isEmpty()) {
        option.type(String.class).paramLabel(flag.label).converters(new ValueCheck(flag));
      }
      if (isMain()) {
        option.description(flag.description);
      } else {
        String others = prefix + "header, " + prefix + "delimiter and the rest.";
        option.hidden(flag != Flag.COLUMNS);
        option.description("As --columns, for that file. So too " + others);
      }
      spec.addOption(option.build());
    }
  }

  private boolean isMain() {
    return prefix.equals("--");
  }

  /** Reports a bad value as a usage error. A lambda here would slow start-up. */
  private record ValueCheck(Flag flag) implements ITypeConverter<String> {
    @Override
    public String convert(String value) {
      try {
        flag.set(ReadOptions.defaults(), value);
        return value;
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(String.valueOf(e.getMessage()));
      }
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name.equalsIgnoreCase("latin-1") ? "latin1" : name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(
          "there is no encoding '" + name + "'; try UTF-8, UTF-16LE or windows-1252");
    }
  }

  private static char character(String name) {
    return switch (name) {
      case "tab", "\\t" -> '\t';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "space" -> ' ';
      case "point" -> '.';
      default -> {
        if (name.length() != 1) {
          throw new TypeConversionException("'" + name + "' is not one character or its name");
        }
        yield name.charAt(0);
      }
    };
  }

  private static Layout layout(String name) {
    return Arrays.stream(Layout.values())
        .filter(layout -> layout.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new TypeConversionException(
                    "'" + name + "' is not table, arrows, birkbeck, cmudict, kaldi or colons"));
  }

  private boolean given(String flag) {
    return command.commandLine().getParseResult().hasMatchedOption(flag);
  }

  /** Returns options for one of several files: {@code --encoding} applies if it is not UTF-8. */
  public ReadOptions shared(Console console) {
    ReadOptions options = namingFlags(ReadOptions.defaults(), "--", console);
    return given("--encoding")
        ? options.fallbackEncoding(charset(command.findOption("--encoding").getValue()))
        : options;
  }

  /** Reads one of several files, with no flag but {@code --encoding}. */
  public <T> T readShared(Console console, String file, Reader<T> reader) throws IOException {
    return console.read(file, (in, name) -> reader.read(in, name, shared(console)));
  }

  /** Reads the file that these flags are for. */
  public <T> T read(Console console, String file, Reader<T> reader) throws IOException {
    return read(console, file, shared(console), reader);
  }

  /** Reads a lexicon, by its path if it has one, since a Hunspell dictionary is two files. */
  public Lexicon lexicon(Console console, String file) throws IOException {
    if (Builtin.isEnglish(file)) {
      return English.lexicon();
    }
    return file.equals(Console.STANDARD)
        ? read(console, file, Lexicon::read)
        : Lexicon.read(Path.of(file), namingFlags(applyTo(shared(console)), prefix, console));
  }

  /** Reads a language model, by its path if it has one, so that a binary one is mapped. */
  public LanguageModel languageModel(Console console, String file) throws IOException {
    if (Builtin.isEnglish(file)) {
      return English.languageModel();
    }
    return file.equals(Console.STANDARD)
        ? readShared(console, file, LanguageModel::read)
        : LanguageModel.read(Path.of(file), shared(console));
  }

  /** Reads a file that is laid out as another is, unless these flags say otherwise. */
  public <T> T readLike(FileFlags other, Console console, String file, Reader<T> reader)
      throws IOException {
    return read(console, file, other.applyTo(shared(console)), reader);
  }

  private <T> T read(Console console, String file, ReadOptions base, Reader<T> reader)
      throws IOException {
    ReadOptions options = namingFlags(applyTo(base), prefix, console);
    return console.read(file, (in, name) -> reader.read(in, name, options));
  }

  private static ReadOptions namingFlags(ReadOptions options, String prefix, Console console) {
    return Setting.namingFlags(options, prefix, text -> console.note("weft: " + text));
  }

  private ReadOptions applyTo(ReadOptions base) {
    for (String word : List.of("header", "quotes")) {
      if (given(prefix + word) && given(prefix + "no-" + word)) {
        throw new ParameterException(
            command.commandLine(), prefix + word + " contradicts " + prefix + "no-" + word);
      }
    }

    ReadOptions options = base;
    for (Flag flag : flags) {
      String name = prefix + flag.word();
      if (given(name) && !(flag == Flag.ENCODING && isMain() && readsSeveral())) {
        Object value = command.findOption(name).getValue();
        options = flag.set(options, String.valueOf(value));
      }
    }
    return options;
  }

  private boolean readsSeveral() {
    return OTHER_FILES.stream().anyMatch(this::given)
        || command.findOption("--costs-encoding") != null;
  }
}
