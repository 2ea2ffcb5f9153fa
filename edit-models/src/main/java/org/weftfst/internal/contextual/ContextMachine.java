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
 * The machine of Cotterell, Peng and Eisner (2014), section 4. A state is a context (see {@link
 * Contexts}). It reads input at no cost until its lookahead C2 is full, and is then an edit state.
 * With N2 = 0 it still reads one symbol ahead, to know whether the input has ended.
 *
 * <p>The end of the input is read as a marker, or else guessed by an epsilon arc: after a wrong
 * guess the rest of the input cannot be read, so each edit sequence still has one path.
 */
public final class ContextMachine implements Expander<Double> {
  private final Scorer scorer;

  /** The machine's own contexts, whose alphabets have codes for more symbols than the model's. */
  private final Contexts extended;

  /** By the machine's symbol code, the model's code. */
  private final int[] inputCodes;

  private final int[] outputCodes;

  /** By the machine's input code, the output label that copies it, or 0 if there is none. */
  private final int[] copies;

  private final int endLabel;
  private final SymbolTable inputTable;

  /** By state, its context. Synchronized, as names are read outside the lazy machine's lock. */
  private final LongArrayList keys = new LongArrayList();

  private final Long2IntOpenHashMap states = new Long2IntOpenHashMap();

  public ContextMachine(Scorer scorer, Collection<String> moreSymbols, boolean endMarker) {
    this.scorer = scorer;
    Contexts model = scorer.contexts;
    extended =
        new Contexts(
            model.inputs.with(moreSymbols),
            model.outputs.with(moreSymbols),
            model.left,
            model.lookahead(),
            model.written);
    inputCodes = codes(extended.inputs, model.inputs);
    outputCodes = codes(extended.outputs, model.outputs);
    copies = new int[extended.inputs.unseen()];
    for (int digit = 1; digit < copies.length; digit++) {
      int same = extended.outputs.table().find(extended.inputs.symbol(digit));
      copies[digit] =
          Math.max(0, same >= 0 ? same : extended.outputs.table().find(Alphabet.UNKNOWN));
    }
    inputTable =
        endMarker ? extended.inputs.with(List.of(Alphabet.END)).table() : extended.inputs.table();
    Preconditions.checkArgument(
        !endMarker || inputTable.size() > extended.inputs.table().size(),
        "%s is already a symbol of the model",
        Alphabet.END);
    endLabel = endMarker ? inputTable.find(Alphabet.END) : Fst.EPSILON;
    long start = extended.nothingWritten();
    for (int offset = -extended.left; offset < 0; offset++) {
      start = extended.withInput(start, offset, extended.inputBoundary());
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
    return new Signature<>(LOG, inputTable, extended.outputs.table(), this::name);
  }

  /** Names a state by its context: C1 and C2 on the first line, C3 on the second. */
  private String name(int state) {
    long key = key(state);
    var tokenizer = extended.inputs.tokenizer();
    String name =
        tokenizer.join(extended.inputSymbols(key, -extended.left, 0))
            + " | "
            + tokenizer.join(extended.inputSymbols(key, 0, extended.right));
    return extended.written == 0
        ? name
        : name
            + "\n"
            + extended.outputs.tokenizer().join(extended.outputSymbols(key, extended.written));
  }

  public boolean isEditState(int state) {
    return extended.input(key(state), extended.right - 1) != 0;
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
    while (extended.input(key, blank) != 0) {
      blank++;
    }
    if (endLabel == Fst.EPSILON) {
      add(arcs, endLabel, Fst.EPSILON, padded(key, blank), 1);
    }
    for (int digit = 1; digit < extended.inputs.unseen(); digit++) {
      add(arcs, digit, Fst.EPSILON, extended.withInput(key, blank, digit), 1);
    }
    if (endLabel != Fst.EPSILON) {
      add(arcs, endLabel, Fst.EPSILON, padded(key, blank), 1);
    }
  }

  private long padded(long key, int from) {
    long full = key;
    for (int offset = from; offset < extended.right; offset++) {
      full = extended.withInput(full, offset, extended.inputBoundary());
    }
    return full;
  }

  /** Returns a context shifted by one input symbol, padded with EOS past the end of the input. */
  private long moved(long key) {
    return extended.input(key, extended.right - 1) == extended.inputBoundary()
        ? padded(extended.afterReading(key), extended.right - 1)
        : extended.afterReading(key);
  }

  /** Returns the state that an edit leads to from an edit state. */
  int after(int state, boolean reads, int output) {
    return state(extended.afterWriting(reads ? moved(key(state)) : key(state), output));
  }

  private void edit(long key, Arcs<Double> arcs, Weights<Double> finalWeight) {
    double[] weights = scorer.weights.apply(modelKey(key));
    boolean atEnd = extended.atEnd(key);
    long moved = moved(key);
    if (atEnd) {
      finalWeight.doubles()[0] = REAL.toCost(weights[Outcomes.NO_OUTPUT]);
    } else {
      add(arcs, Fst.EPSILON, Fst.EPSILON, moved, weights[Outcomes.NO_OUTPUT]);
    }
    for (int label = 1; label < extended.outputs.unseen(); label++) {
      add(
          arcs,
          Fst.EPSILON,
          label,
          extended.afterWriting(key, label),
          weights[scorer.outcomes.width + outputCodes[label]]);
      if (!atEnd) {
        add(
            arcs,
            Fst.EPSILON,
            label,
            extended.afterWriting(moved, label),
            scorer.substitution(
                weights, outputCodes[label], copies[extended.input(key, 0)] == label));
      }
    }
  }

  private long modelKey(long key) {
    Contexts model = scorer.contexts;
    long converted = 0;
    for (int offset = -extended.written; offset < 0; offset++) {
      converted = model.afterWriting(converted, outputCodes[extended.output(key, offset)]);
    }
    for (int offset = -extended.left; offset < extended.right; offset++) {
      boolean hidden = offset >= model.right && !extended.atEnd(key);
      converted =
          model.withInput(
              converted,
              offset,
              hidden ? model.inputs.unseen() : inputCodes[extended.input(key, offset)]);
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
