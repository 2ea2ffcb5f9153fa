package org.weftfst.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.Signature;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.files.MachineFormat;
import org.weftfst.semiring.Semirings;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.text.ReadOptions;

/**
 * Reads the AT&amp;T text that foma's {@code write att} and {@code hfst-fst2txt} write. Unlike
 * {@linkplain OpenFstText OpenFst's}, it has symbols in place of labels and needs no symbol table.
 *
 * <p>Machines are tropical, with one table for both tapes. {@code @0@} and
 * {@code @_EPSILON_SYMBOL_@} are epsilon, {@link SymbolTable#IDENTITY_WILDCARD} and {@link
 * SymbolTable#UNKNOWN_WILDCARD} are wildcards, and a space or tab may be literal or in HFST's
 * escapes. Flag diacritics are refused.
 */
public final class AttText {
  /** An arc between tabs. foma escapes nothing, so a symbol can be a tab itself. */
  private static final Pattern ARC =
      Pattern.compile("([^\t]+)\t([^\t]+)\t(\t|[^\t]+)\t(\t|[^\t]+)(?:\t([^\t]+))?\t*");

  private static final Pattern FLAG_DIACRITIC = Pattern.compile("@[PNRDCUE]\\.[^@]+@");
  private static final TextColumns NUMBERS = new TextColumns(false, null, null, Fields.SEPARATORS);

  private final Lines lines;
  private final TextReader reader;
  private final SymbolTable.Builder symbols = SymbolTable.of().toBuilder();
  private boolean paddedState;
  private boolean paddedSymbol;

  private AttText(Lines lines) {
    this.lines = lines;
    reader = new TextReader(lines, Semirings.TROPICAL, NUMBERS, false);
  }

  /**
   * Returns the machines in a file, gzipped or not. There is one, unless lines of {@code --} part
   * several.
   *
   * @throws FormatException if the file is malformed, or has flag diacritics
   */
  public static List<StoredFst<Double>> read(Path file) throws IOException {
    try (InputStream in = InputFiles.open(file)) {
      return read(in, file.toString(), ReadOptions.defaults());
    }
  }

  /** As {@link #read(Path)}, from a stream, which errors call by the name given. */
  public static List<StoredFst<Double>> read(InputStream in, String name, ReadOptions options)
      throws IOException {
    InputStream content = InputFiles.content(in, name);
    MachineFormat format = MachineFormat.of(content);
    if (format != MachineFormat.OTHER) {
      throw new FormatException(name, format.refusal());
    }

    Lines lines = new Lines(content, name, options);
    List<StoredFst<Double>> machines = new ArrayList<>();
    AttText machine = new AttText(lines);
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (line.strip().equals("--")) {
        machines.add(machine.finish(options));
        machine = new AttText(lines);
      } else if (!line.isBlank()) {
        machine.add(line);
      }
    }
    machines.add(machine.finish(options));
    return List.copyOf(machines);
  }

  private void add(String line) throws FormatException {
    List<String> fields = new ArrayList<>(5);
    Matcher arc = ARC.matcher(line);
    if (arc.matches()) {
      for (int group = 1; group <= arc.groupCount() && arc.group(group) != null; group++) {
        fields.add(arc.group(group));
      }
    } else {
      fields.addAll(Fields.split(line, Fields.SEPARATORS, true));
      if (fields.size() > 1 && line.endsWith("\t")) {
        throw lines.error("ends where a symbol should be; a line break cannot be a symbol here");
      }
    }

    // Spaces that an editor left would become part of each arc's last symbol.
    boolean padded = line.endsWith(" ");
    paddedState |= padded && fields.size() <= 2;
    paddedSymbol |= padded && line.contains("\t") && (fields.size() == 3 || fields.size() == 4);
    if (paddedState && paddedSymbol) {
      throw lines.error("lines end in spaces, which cannot be told from symbols; remove them");
    }

    if (fields.size() == 3) {
      fields.add(fields.get(2));
    }
    for (int column = 2; column < Math.min(4, fields.size()); column++) {
      fields.set(column, Integer.toString(label(fields.get(column))));
    }
    reader.add(fields);
  }

  private int label(String field) throws FormatException {
    if (!field.contains("@")) {
      return symbols.add(field);
    }
    if (FLAG_DIACRITIC.matcher(field).matches()) {
      throw lines.error(
          Fields.quote(field)
              + " is a flag diacritic, which Weft does not follow; remove them first with foma's"
              + " 'eliminate flags' or hfst-eliminate-flags");
    }
    return symbols.add(
        field.equals("@0@") || field.equals("@_EPSILON_SYMBOL_@")
            ? ""
            : field.replace("@_SPACE_@", " ").replace("@_TAB_@", "\t").replace("@_COLON_@", ":"));
  }

  private StoredFst<Double> finish(ReadOptions options) throws FormatException {
    SymbolTable table = symbols.build();
    List<String> names = new ArrayList<>();
    for (int label = 1; label < table.size(); label++) {
      names.add(table.symbol(label).orElseThrow());
    }
    if (names.stream().allMatch(name -> Fields.number(name) >= 0)
        && names.stream().anyMatch(name -> name.length() > 1)) {
      options
          .notices()
          .accept(
              lines.name()
                  + ": every symbol is a number, and is read as text; if they are labels, this is"
                  + " OpenFst's text form, which must be compiled first");
    }
    return reader.finish(new Signature<>(Semirings.TROPICAL, table, table));
  }
}
