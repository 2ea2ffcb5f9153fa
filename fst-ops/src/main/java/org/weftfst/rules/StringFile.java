package org.weftfst.rules;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.files.Setting;
import org.weftfst.ops.Mapping;
import org.weftfst.text.ReadOptions;

/**
 * Reads the rows of a string map. Spaces and quotes are symbols, so cells are taken as they are.
 */
final class StringFile {
  private StringFile() {}

  static List<Mapping<Double>> read(Path file, ReadOptions options) throws IOException {
    Splitter splitter = Splitter.on(options.delimiter().orElse('\t'));
    List<Mapping<Double>> rows = new ArrayList<>();
    boolean allOneCell = options.delimiter().isEmpty();
    try (InputStream in = InputFiles.open(file)) {
      Lines lines = new Lines(in, file.toString(), options);
      for (String line = lines.next(); line != null; line = lines.next()) {
        List<String> cells = splitter.splitToList(line);
        if (lines.number() > options.skip() && !cells.stream().allMatch(String::isEmpty)) {
          rows.add(row(cells, lines));
          allOneCell = allOneCell && cells.size() == 1;
        }
      }
    }
    if (rows.isEmpty()) {
      throw new FormatException(file.toString(), "has no rows");
    }
    for (String mark : List.of(",", ";", "|")) {
      if (allOneCell && rows.stream().allMatch(row -> row.input().indexOf(mark) > 0)) {
        throw new FormatException(
            file.toString(),
            "has no tab, but \""
                + mark
                + "\" in every row; "
                + Setting.advice(options, "say which parts the cells with {}", Setting.DELIMITER));
      }
    }
    if (options.quotes().orElse(true)
        && rows.stream().allMatch(row -> row.input().matches("\".*\""))) {
      throw new FormatException(
          file.toString(),
          Setting.advice(
              options,
              "has every input in quotes; remove them, or keep them as symbols with {}",
              Setting.NO_QUOTES));
    }
    return rows;
  }

  private static Mapping<Double> row(List<String> cells, Lines lines) throws FormatException {
    if (cells.stream().skip(3).anyMatch(cell -> !cell.isEmpty())) {
      throw lines.error(
          "has " + cells.size() + " cells, but a row is an input, an output and a cost");
    }
    String output = cells.get(Math.min(1, cells.size() - 1));
    if (cells.size() < 3 || cells.get(2).isBlank()) {
      return new Mapping<>(cells.get(0), output);
    }
    Double cost = Doubles.tryParse(cells.get(2).strip());
    if (cost == null || !Double.isFinite(cost)) {
      throw lines.error("the cost \"" + cells.get(2) + "\" is not a number such as 0.5");
    }
    return new Mapping<>(cells.get(0), output, cost);
  }
}
