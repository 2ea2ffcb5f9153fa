package org.weftfst.edit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.weftfst.internal.edittable.CodedPair;
import org.weftfst.internal.kernel.Expectation;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.internal.store.Parcel;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/** Some pairs in a table model's codes, and the E step on them. */
final class TableShard {
  private final List<Pair> pairs;
  private final double[] counts;
  private final List<CodedPair> coded;

  /** Takes any model with the alphabets of those to come. */
  TableShard(List<Pair> given, TableModel model, Workers workers) {
    Tokenizer input = model.inputTokenizer();
    Tokenizer output = model.outputTokenizer();
    pairs = byLength(given, input, output);
    counts = pairs.stream().mapToDouble(Pair::count).toArray();
    coded =
        workers.map(
            pairs, pair -> model.coded(input.split(pair.input()), output.split(pair.output())));
  }

  /**
   * Groups pairs of equal lengths, which helps branch prediction, and puts the longest first, so
   * that threads finish together. Call it before coding the pairs, or they lie scattered in memory
   * and the gain is lost.
   */
  private static List<Pair> byLength(List<Pair> pairs, Tokenizer input, Tokenizer output) {
    Map<Long, List<Pair>> alike = new TreeMap<>(Comparator.reverseOrder());
    for (Pair pair : pairs) {
      long lengths =
          (long) output.split(pair.output()).size() << 32 | input.split(pair.input()).size();
      alike.computeIfAbsent(lengths, key -> new ArrayList<>()).add(pair);
    }
    return alike.values().stream().flatMap(List::stream).toList();
  }

  /** Returns a model in the form that a task takes along. */
  static Parcel<TableModel> parcel(EditModel model) {
    return new Parcel<>(
        (TableModel) model, model::write, in -> (TableModel) ModelKinds.read(in, List.of()));
  }

  Expectation expect(TableModel model, TableModel.Counting counting, Workers workers) {
    Expectation expected =
        Expectation.of(
            counts, model.parameters().count(), model.counters(coded, counting), workers);
    if (expected.firstImpossible().isPresent()) {
      throw Trainer.impossible(pairs.get(expected.firstImpossible().getAsInt()));
    }
    return expected;
  }
}
