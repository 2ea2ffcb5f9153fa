package org.weftfst.io;

import com.google.common.base.Ascii;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Weights;
import org.weftfst.internal.files.Lines;
import org.weftfst.semiring.DoubleSemiring;
import org.weftfst.symbols.SymbolTable;

/** Reads one machine in text: a line for each arc or final state, the start state's first. */
final class TextReader {
  /** How many states a text may imply without mentioning them, so one typo cannot fill memory. */
  private static final long MAX_UNMENTIONED_STATES = 10_000_000;

  private final Lines lines;
  private final DoubleSemiring semiring;
  private final TextColumns columns;
  private final boolean keepStateNumbers;
  private final double one;

  private final Int2IntOpenHashMap renumbered = new Int2IntOpenHashMap();
  private final Int2DoubleOpenHashMap finals = new Int2DoubleOpenHashMap();
  private final IntArrayList sources = new IntArrayList();
  private final Arcs<Double> arcs;
  private int start = Fst.NO_STATE;
  private int highestState = Fst.NO_STATE;
  private long lineOfHighestState;

  TextReader(Lines lines, DoubleSemiring semiring, TextColumns columns, boolean keepStateNumbers) {
    this.lines = lines;
    this.semiring = semiring;
    this.columns = columns;
    this.keepStateNumbers = keepStateNumbers;
    one = semiring.one();
    arcs = new Arcs<>(semiring, 8);
  }

  FlatFst<Double> read(Signature<Double> signature) throws IOException {
    boolean spacesInSymbols = columns.hasSpacesInSymbols();
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> fields = Fields.split(line, columns.separators(), spacesInSymbols);
      if (!fields.isEmpty()) {
        add(fields);
      }
    }
    return finish(signature);
  }

  FlatFst<Double> finish(Signature<Double> signature) throws FormatException {
    if (highestState > 2 * lines.number() + MAX_UNMENTIONED_STATES) {
      throw new FormatException(
          lines.name(),
          lineOfHighestState,
          "state "
              + highestState
              + " leaves millions of numbers unused; let the states be renumbered");
    }
    Weights<Double> finalWeights = Weights.zeros(semiring, highestState + 1);
    finals
        .int2DoubleEntrySet()
        .fastForEach(entry -> finalWeights.doubles()[entry.getIntKey()] = entry.getDoubleValue());
    return FlatFst.fromUnordered(signature, start, sources.elements(), arcs, finalWeights);
  }

  /** Adds the arc or final state of the line last read. */
  void add(List<String> fields) throws FormatException {
    int weightColumn = columns.acceptor() ? 3 : 4;
    if (fields.size() > 2 && fields.size() != weightColumn && fields.size() != weightColumn + 1) {
      throw lines.error(wrongCount(fields.size()));
    }
    int source = state(fields.get(0));
    if (start == Fst.NO_STATE) {
      start = source;
    }
    if (fields.size() <= 2) {
      finals.put(source, weight(fields, 1));
      return;
    }
    int target = state(fields.get(1));
    int input = label(fields.get(2), columns.inputs(), "input");
    int output = columns.acceptor() ? input : label(fields.get(3), columns.outputs(), "output");
    int slot = arcs.add(input, output, target);
    arcs.weights.doubles()[slot] = weight(fields, weightColumn);
    sources.add(source);
  }

  private String wrongCount(int count) {
    return "has "
        + count
        + " fields, but "
        + (columns.acceptor()
            ? "an acceptor's arc is \"source target label [weight]\""
            : "a transducer's arc is \"source target input output [weight]\"")
        + (count == 3 ? "; if this is an acceptor, read it as one" : "");
  }

  private int state(String field) throws FormatException {
    int state = Fields.number(field);
    if (state < 0) {
      throw lines.error(Fields.notANumber("state", field));
    }
    if (!keepStateNumbers) {
      renumbered.putIfAbsent(state, renumbered.size());
      state = renumbered.get(state);
    }
    if (state > highestState) {
      highestState = state;
      lineOfHighestState = lines.number();
    }
    return state;
  }

  private int label(String field, @Nullable SymbolTable table, String side) throws FormatException {
    int label = table == null ? Fields.number(field) : table.find(field);
    if (label < 0) {
      throw lines.error(
          table == null
              ? Fields.notANumber(side + " label", field)
                  + "; symbols need an "
                  + side
                  + " symbol table"
              : "symbol " + Fields.quote(field) + " is not in the " + side + " symbol table");
    }
    return label;
  }

  private double weight(List<String> fields, int column) throws FormatException {
    if (column == fields.size()) {
      return one;
    }
    String field = fields.get(column).strip();
    double weight = parse(field);
    if (!semiring.contains(weight)) {
      throw lines.error(
          Fields.quote(field) + " is not a weight of the " + semiring.name() + " semiring");
    }
    return weight;
  }

  /** Returns the number that a field spells, or NaN. */
  private double parse(String field) throws FormatException {
    boolean negative = field.startsWith("-");
    String unsigned = negative || field.startsWith("+") ? field.substring(1) : field;
    if (Ascii.equalsIgnoreCase(unsigned, "infinity") || Ascii.equalsIgnoreCase(unsigned, "inf")) {
      return negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    // Java would take "1f" and "1d" for numbers.
    if (field.isEmpty() || Character.isLetter(field.charAt(field.length() - 1))) {
      return Double.NaN;
    }
    double value;
    try {
      value = Double.parseDouble(field);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
    if (Double.isInfinite(value)) {
      throw lines.error("the weight " + Fields.quote(field) + " is beyond the range of a double");
    }
    return value;
  }
}
