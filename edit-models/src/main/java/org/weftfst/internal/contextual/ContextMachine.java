package org.weftfst.internal.contextual;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import com.google.common.base.Preconditions;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Collection;
import java.util.List;
import org.weftfst.fst.Fst;
import org.weftfst.internal.Arcs;
import org.weftfst.internal.Expander;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Weights;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.symbols.SymbolTable;

/**
 * The machine of section 4. It reads ahead of what it edits: a state is a context, and is an edit
 * state once its C2 is full. Until then it reads, at no cost. With N2 = 0 it still reads one symbol
 * ahead, to know whether the input has ended.
 *
 * <p>The end of the input is read as a marker, or else guessed by an epsilon arc: after a wrong
 * guess the rest of the input cannot be read, so each edit sequence still has one path.
 */
public final class ContextMachine implements Expander<Double> {
  private final Scorer scorer;

  /** The machine's own contexts, whose alphabets have codes for more symbols than the model's. */
  private final Contexts own;

  /** By the machine's digit, the model's. */
  private final int[] inputCodes;

  private final int[] outputCodes;

  /**
   * By the machine's input digit, the output label that a copy of it writes, or 0 if there is none.
   */
  private final int[] copies;

  private final int endLabel;
  private final SymbolTable inputTable;

  /** Guards itself, for names are read outside the lazy machine's lock. */
  private final LongArrayList keys = new LongArrayList();

  private final Long2IntOpenHashMap states = new Long2IntOpenHashMap();

  public ContextMachine(Scorer scorer, Collection<String> moreSymbols, boolean endMarker) {
    this.scorer = scorer;
    Contexts model = scorer.contexts;
    own =
        new Contexts(
            model.inputs.with(moreSymbols),
            model.outputs.with(moreSymbols),
            model.left,
            model.lookahead(),
            model.written);
    inputCodes = codes(own.inputs, model.inputs);
    outputCodes = codes(own.outputs, model.outputs);
    copies = new int[own.inputs.unseen()];
    for (int digit = 1; digit < copies.length; digit++) {
      int same = own.outputs.table().find(own.inputs.symbol(digit));
      copies[digit] = Math.max(0, same >= 0 ? same : own.outputs.table().find(Alphabet.UNKNOWN));
    }
    inputTable = endMarker ? own.inputs.with(List.of(Alphabet.END)).table() : own.inputs.table();
    Preconditions.checkArgument(
        !endMarker || inputTable.size() > own.inputs.table().size(),
        "%s is already a symbol of the model",
        Alphabet.END);
    endLabel = endMarker ? inputTable.find(Alphabet.END) : Fst.EPSILON;
    long start = own.nothingWritten();
    for (int offset = -own.left; offset < 0; offset++) {
      start = own.withInput(start, offset, own.inputBoundary());
    }
    state(start);
  }

  private static int[] codes(Alphabet wide, Alphabet model) {
    int[] codes = new int[wide.codeCount() + 1];
    for (int digit = 1; digit < wide.unseen(); digit++) {
      codes[digit] = model.code(wide.symbol(digit));
    }
    codes[wide.codeCount()] = model.codeCount();
    return codes;
  }

  private int state(long key) {
    int state = states.getOrDefault(key, Fst.NO_STATE);
    if (state == Fst.NO_STATE) {
      state = states.size();
      states.put(key, state);
      synchronized (keys) {
        keys.add(key);
      }
    }
    return state;
  }

  private long key(int state) {
    synchronized (keys) {
      return keys.getLong(state);
    }
  }

  @Override
  public Signature<Double> signature() {
    return new Signature<>(LOG, inputTable, own.outputs.table(), this::name);
  }

  /** Lays a context out as the paper's Figure 1 does: C1 and C2 above, C3 below. */
  private String name(int state) {
    long key = key(state);
    var tokenizer = own.inputs.tokenizer();
    String name =
        tokenizer.join(own.inputSymbols(key, -own.left, 0))
            + " | "
            + tokenizer.join(own.inputSymbols(key, 0, own.right));
    return own.written == 0
        ? name
        : name + "\n" + own.outputs.tokenizer().join(own.outputSymbols(key, own.written));
  }

  public boolean isEditState(int state) {
    return own.input(key(state), own.right - 1) != 0;
  }

  @Override
  public int stateCount() {
    return states.size();
  }

  @Override
  public void expand(int state, Arcs<Double> arcs, Weights<Double> finalWeight) {
    long key = key(state);
    finalWeight.setZero(0);
    if (isEditState(state)) {
      edit(key, arcs, finalWeight);
      return;
    }
    int blank = 0;
    while (own.input(key, blank) != 0) {
      blank++;
    }
    if (endLabel == Fst.EPSILON) {
      add(arcs, endLabel, Fst.EPSILON, padded(key, blank), 1);
    }
    for (int digit = 1; digit < own.inputs.unseen(); digit++) {
      add(arcs, digit, Fst.EPSILON, own.withInput(key, blank, digit), 1);
    }
    if (endLabel != Fst.EPSILON) {
      add(arcs, endLabel, Fst.EPSILON, padded(key, blank), 1);
    }
  }

  private long padded(long key, int from) {
    long full = key;
    for (int offset = from; offset < own.right; offset++) {
      full = own.withInput(full, offset, own.inputBoundary());
    }
    return full;
  }

  /** Returns a context one symbol on. Past the end of the input there is nothing to wait for. */
  private long moved(long key) {
    return own.input(key, own.right - 1) == own.inputBoundary()
        ? padded(own.afterReading(key), own.right - 1)
        : own.afterReading(key);
  }

  /** Returns the state that an edit leads to from an edit state. */
  public int after(int state, boolean reads, int output) {
    return state(own.afterWriting(reads ? moved(key(state)) : key(state), output));
  }

  private void edit(long key, Arcs<Double> arcs, Weights<Double> finalWeight) {
    double[] weights = scorer.weights.apply(modelKey(key));
    boolean atEnd = own.atEnd(key);
    long moved = moved(key);
    if (atEnd) {
      finalWeight.doubles()[0] = REAL.toCost(weights[Outcomes.SILENT]);
    } else {
      add(arcs, Fst.EPSILON, Fst.EPSILON, moved, weights[Outcomes.SILENT]);
    }
    for (int label = 1; label < own.outputs.unseen(); label++) {
      add(
          arcs,
          Fst.EPSILON,
          label,
          own.afterWriting(key, label),
          weights[scorer.outcomes.width + outputCodes[label]]);
      if (!atEnd) {
        add(
            arcs,
            Fst.EPSILON,
            label,
            own.afterWriting(moved, label),
            scorer.substitution(weights, outputCodes[label], copies[own.input(key, 0)] == label));
      }
    }
  }

  private long modelKey(long key) {
    Contexts model = scorer.contexts;
    long converted = 0;
    for (int offset = -own.written; offset < 0; offset++) {
      converted = model.afterWriting(converted, outputCodes[own.output(key, offset)]);
    }
    for (int offset = -own.left; offset < own.right; offset++) {
      boolean hidden = offset >= model.right && !own.atEnd(key);
      converted =
          model.withInput(
              converted,
              offset,
              hidden ? model.inputs.unseen() : inputCodes[own.input(key, offset)]);
    }
    return converted;
  }

  private void add(Arcs<Double> arcs, int input, int output, long target, double weight) {
    if (weight > 0) {
      int slot = arcs.add(input, output, state(target));
      arcs.weights.doubles()[slot] = REAL.toCost(weight);
    }
  }
}
