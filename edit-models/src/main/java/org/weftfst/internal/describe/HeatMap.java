package org.weftfst.internal.describe;

import com.google.common.xml.XmlEscapers;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.Labels;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.EditTable;

/**
 * A model's table of edits as SVG: a row for each symbol read, a column for each written, darker
 * where likelier.
 */
public final class HeatMap {
  private static final int CELL = 20;
  private static final int MARGIN = 70;
  private static final int MAX_CELLS = 250_000;

  /** The orders of magnitude that the colour scale spans. */
  private static final int DECADES = 4;

  private final StringBuilder svg = new StringBuilder();

  private HeatMap() {}

  public static String svg(EditTable table) {
    List<String> rows = symbols(table.inputs);
    List<String> columns = symbols(table.outputs);
    if ((long) rows.size() * columns.size() > MAX_CELLS) {
      throw new LimitExceededException(
          "a heat map of "
              + rows.size()
              + " by "
              + columns.size()
              + " symbols is too large to read");
    }
    return new HeatMap().draw(table, rows, columns);
  }

  private static List<String> symbols(Alphabet alphabet) {
    return IntStream.range(0, alphabet.unseen()).mapToObj(alphabet::symbol).toList();
  }

  private String draw(EditTable table, List<String> rows, List<String> columns) {
    int right = MARGIN + CELL * columns.size();
    int bottom = MARGIN + CELL * Math.max(rows.size(), DECADES + 2);
    svg.append(
        String.format(
            Locale.ROOT,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d'"
                + " font-family='sans-serif' font-size='11'>%n<rect width='100%%' height='100%%'"
                + " fill='white'/>%n",
            right + 100,
            bottom + CELL));
    text(MARGIN, 20, "start", 0, "written");
    text(20, MARGIN, "end", -90, "read");
    for (int column = 0; column < columns.size(); column++) {
      boolean wide = label(columns.get(column)).length() > 2;
      text(
          MARGIN + CELL * column + CELL / 2 + (wide ? 4 : 0),
          MARGIN - 6,
          wide ? "start" : "middle",
          wide ? -90 : 0,
          label(columns.get(column)));
    }
    for (int row = 0; row < rows.size(); row++) {
      text(MARGIN - 6, MARGIN + CELL * row + 14, "end", 0, label(rows.get(row)));
      for (int column = row == 0 ? 1 : 0; column < columns.size(); column++) {
        double probability = table.get(rows.get(row), columns.get(column));
        cell(
            MARGIN + CELL * column,
            MARGIN + CELL * row,
            probability,
            String.format(
                Locale.ROOT,
                "%s → %s: %.3g",
                label(rows.get(row)),
                label(columns.get(column)),
                probability));
      }
    }
    for (int decade = 0; decade <= DECADES; decade++) {
      String percent = BigDecimal.ONE.movePointRight(2 - decade).toPlainString() + "%";
      cell(right + CELL, MARGIN + CELL * decade, Math.pow(10, -decade), percent);
      text(right + 2 * CELL + 6, MARGIN + CELL * decade + 14, "start", 0, percent);
    }
    return svg.append("</svg>\n").toString();
  }

  private static String label(String symbol) {
    if (symbol.equals("ε") || symbol.equals("␣")) {
      return "'" + symbol + "'";
    }
    return symbol.isEmpty() ? "ε" : Labels.visible(symbol).replace(' ', '␣');
  }

  private void cell(int x, int y, double probability, String title) {
    double heat = Math.max(0, 1 + Math.log10(probability) / DECADES);
    svg.append(
        String.format(
            Locale.ROOT,
            "<rect x='%d' y='%d' width='%d' height='%d' fill='rgb(%.0f,%.0f,%.0f)'"
                + " stroke='white'><title>%s</title></rect>%n",
            x,
            y,
            CELL,
            CELL,
            247 - 239 * heat,
            247 - 199 * heat,
            247 - 140 * heat,
            escape(title)));
  }

  private void text(int x, int y, String anchor, int angle, String text) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<text transform='translate(%d,%d) rotate(%d)' text-anchor='%s'>%s</text>%n",
            x,
            y,
            angle,
            anchor,
            escape(text)));
  }

  private static String escape(String text) {
    return XmlEscapers.xmlContentEscaper().escape(text);
  }
}
