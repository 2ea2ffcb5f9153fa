package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.weftfst.draw.Dot;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Signature;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.kernel.Parameters;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.semiring.Semirings;

/** A model of one state: an edit's probability does not depend on its neighbours. */
public abstract class MemorylessModel extends EditModel {
  /** How far from 1 a given table's sums may be. */
  static final double TOLERANCE = 1e-6;

  final EditTable table;
  final Parameters parameters;
  private final Supplier<StoredFst<Double>> machine = Suppliers.memoize(() -> compile(List.of()));

  MemorylessModel(EditTable table) {
    super(table.inputs, table.outputs);
    for (double probability : table.cells) {
      checkArgument(
          probability >= 0 && probability <= 1 + TOLERANCE, "%s is not a probability", probability);
    }
    checkArgument(table.cells[0] > 0, "halting must have a probability above 0");
    for (int row = 0; row < table.rowCount(); row++) {
      int extra = row * table.width + table.copyColumn;
      checkArgument(
          table.copyCell(row) == extra || table.cells[extra] == 0, "an edit has two probabilities");
    }
    this.table = table;
    parameters = MemorylessGrid.parametersOf(table);
  }

  /**
   * Returns the probability of an edit of one symbol, with {@code ""} for none; of halting, if both
   * are empty.
   */
  public final double probability(String input, String output) {
    return table.get(input, output);
  }

  /**
   * Returns the probability of {@link Edit#HALT} and of every edit of the symbols seen in training.
   */
  public final Map<Edit, Double> probabilities() {
    Map<Edit, Double> all = new LinkedHashMap<>();
    for (int row = 0; row < inputs.unseen(); row++) {
      for (int column = 0; column < outputs.unseen(); column++) {
        all.put(
            new Edit(inputs.symbol(row), outputs.symbol(column)),
            table.cells[row * table.width + column]);
      }
    }
    return Collections.unmodifiableMap(all);
  }

  @Override
  public abstract ConditionalModel conditional();

  @Override
  public final ConditionalModel memoryless() {
    return conditional();
  }

  /** Returns counts from which the maximization step gives this very model. */
  abstract EditTable asCounts();

  @Override
  final Problem problem(List<String> x, List<String> y) {
    return new Problem(
        new MemorylessGrid(inputs, outputs, x, y), parameters, OptionalDouble.empty());
  }

  @Override
  final void writeParameters(ModelOutput out) throws IOException {
    out.doubles(table.cells);
  }

  @Override
  public final StoredFst<Double> toFst(Collection<String> moreSymbols) {
    boolean seen =
        moreSymbols.stream()
            .allMatch(
                symbol ->
                    inputs.code(symbol) != inputs.unseen()
                        && outputs.code(symbol) != outputs.unseen());
    return seen ? machine.get() : compile(moreSymbols);
  }

  /**
   * Returns a drawing of the 60 likeliest edits; {@link org.weftfst.draw.Dot#mostLikelyArcs} sets
   * another number.
   */
  @Override
  public final Dot drawing() {
    return Dot.of(toFst(List.of())).mergeParallelArcs().probabilities().mostLikelyArcs(60);
  }

  private StoredFst<Double> compile(Collection<String> moreSymbols) {
    Alphabet read = inputs.with(checked(moreSymbols));
    Alphabet written = outputs.with(moreSymbols);
    FstWriter<Double> out = new FstWriter<>(Semirings.LOG);
    for (int a = 0; a < read.unseen(); a++) {
      for (int b = a == 0 ? 1 : 0; b < written.unseen(); b++) {
        double probability = table.get(read.symbol(a), written.symbol(b));
        if (written.symbol(b).equals(UNKNOWN) && written.code(read.symbol(a)) == written.unseen()) {
          probability += table.cells[table.copyCell(a)];
        }
        if (probability > 0) {
          out.arcs.add(a, b, 0, Semirings.REAL.toCost(probability));
        }
      }
    }
    out.endState(Semirings.REAL.toCost(table.cells[0]));
    return out.finish(
        new Signature<>(Semirings.LOG, read.table(), written.table(), state -> kind()), 0);
  }
}
