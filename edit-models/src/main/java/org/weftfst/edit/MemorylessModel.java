package org.weftfst.edit;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.align.Counts;
import org.weftfst.internal.align.Kernel;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.edittable.EditTable;
import org.weftfst.internal.edittable.Lengths;
import org.weftfst.internal.edittable.MemorylessCounter;
import org.weftfst.internal.edittable.TableMachine;
import org.weftfst.internal.edittable.TableMachine.Step;
import org.weftfst.internal.kernel.Expectation.Counter;
import org.weftfst.internal.store.ModelOutput;
import org.weftfst.symbols.Tokenizer;

/** A model of one state: an edit's probability does not depend on its neighbours. */
public abstract class MemorylessModel extends TableModel {
  final EditTable table;
  private final Parameters parameters;
  private final TableMachine machine;

  MemorylessModel(EditTable table) {
    super(table.inputs, table.outputs);
    EditTable.requireProbabilities(table.cells);
    checkArgument(table.cells[0] > 0, "halting must have a probability above 0");
    this.table = table;
    parameters = new Parameters(CodedPair.parametersOf(table));
    List<Step> steps =
        Stream.of(EditKind.values()).map(kind -> new Step(0, 0, kind.move(), 0)).toList();
    machine = new TableMachine(inputs, outputs, steps, new int[] {0}, parameters);
  }

  /** Returns the trainer of the memoryless models that a maximization step gives. */
  static <M extends MemorylessModel> TableTrainer<M> trainer(Function<EditTable, M> maximize) {
    return new TableTrainer<>(
        new TableTrainer.Recipe<>() {
          @Override
          public M first(EditTable counts, UnaryOperator<EditTable> disturb, Lengths lengths) {
            return maximize.apply(disturb.apply(counts));
          }

          @Override
          public M widened(M model, Alphabet inputs, Alphabet outputs, Lengths lengths) {
            return maximize.apply(model.asCounts().widened(inputs, outputs));
          }

          @Override
          public M next(M model, double[] counts, TableTrainer.Estimator estimator) {
            EditTable table = new EditTable(model.inputs, model.outputs);
            table.add(counts, 0);
            return maximize.apply(estimator.of(table));
          }
        });
  }

  /**
   * Returns the probability of an edit of one symbol, with {@code ""} for none; of halting, if both
   * are empty.
   */
  public final double probability(String input, String output) {
    return table.get(inputs.requireSymbol(input), outputs.requireSymbol(output));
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

  /** Returns counts from which the maximization step gives exactly this model. */
  abstract EditTable asCounts();

  @Override
  final Parameters parameters() {
    return parameters;
  }

  @Override
  final Kernel kernel(CodedPair pair) {
    return machine.kernel(pair);
  }

  @Override
  final Supplier<Counter> counters(List<CodedPair> pairs, Counting counting) {
    Supplier<Counter> general = super.counters(pairs, counting);
    if (counting == Counting.VITERBI) {
      return general;
    }
    double[] ratios = MemorylessCounter.ratios(parameters.in(REAL), table.width);
    return () -> {
      MemorylessCounter quick = new MemorylessCounter(ratios, parameters.in(LOG));
      // Adding to Counts in its inner loop would make the shortcut twice as slow.
      double[] plain = new double[parameters.count()];
      return new Counter() {
        @Override
        public double count(int at, double weight, Counts counts) {
          double cost = quick.count(pairs.get(at), weight, plain);
          if (counting == Counting.ORDER_FREE && !Double.isNaN(cost)) {
            MemorylessCounter.move(pairs.get(at), plain, counts);
          }
          return Double.isNaN(cost) ? general.get().count(at, weight, counts) : cost;
        }

        @Override
        public void finish(Counts counts) {
          for (int cell = 0; cell < plain.length; cell++) {
            counts.add(cell, plain[cell]);
          }
        }
      };
    };
  }

  @Override
  final void writeParameters(ModelOutput out) throws IOException {
    out.doubles(table.cells);
  }

  @Override
  final Fst<Double> compile(Alphabet read, Alphabet written) {
    return machine.toFst(read, written, state -> kind());
  }

  static EditTable tableOf(Map<Edit, Double> values, Tokenizer input, Tokenizer output) {
    Alphabet inputs =
        Alphabet.of(input, values.keySet().stream().map(edit -> oneSymbol(edit.input(), input)));
    Alphabet outputs =
        Alphabet.of(output, values.keySet().stream().map(edit -> oneSymbol(edit.output(), output)));
    EditTable table = new EditTable(inputs, outputs);
    values.forEach(
        (edit, value) -> {
          int row = inputs.code(oneSymbol(edit.input(), input));
          table.cells[row * table.width + outputs.code(oneSymbol(edit.output(), output))] += value;
        });
    return table;
  }

  private static String oneSymbol(String text, Tokenizer tokenizer) {
    var symbols = tokenizer.split(text);
    checkArgument(symbols.size() <= 1, "\"%s\" is more than one symbol", text);
    return tokenizer.join(symbols);
  }
}
