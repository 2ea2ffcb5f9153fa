package org.weftfst.internal.edittable;

import com.google.common.collect.Maps;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.weftfst.internal.align.Counts;
import org.weftfst.pairs.Pair;
import org.weftfst.symbols.Tokenizer;

/** The symbols and lengths of some pairs, which is all that a first model needs of them. */
public final class Census implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashSet<String> inputs = new HashSet<>();
  private final HashSet<String> outputs = new HashSet<>();

  /** By {@link Lengths#key}, the pairs' total count. */
  private final TreeMap<Long, Counts> lengths = new TreeMap<>();

  public Census(List<Pair> pairs, Tokenizer input, Tokenizer output) {
    for (Pair pair : pairs) {
      List<String> x = input.split(pair.input());
      List<String> y = output.split(pair.output());
      inputs.addAll(x);
      outputs.addAll(y);
      lengths
          .computeIfAbsent(Lengths.key(x.size(), y.size()), key -> new Counts(1))
          .add(0, pair.count());
    }
  }

  /** Adds the census of other pairs to this one, and returns this one. */
  public Census add(Census other) {
    inputs.addAll(other.inputs);
    outputs.addAll(other.outputs);
    other.lengths.forEach((key, count) -> lengths.merge(key, count, Counts::addAll));
    return this;
  }

  public Stream<String> inputs() {
    return inputs.stream();
  }

  public Stream<String> outputs() {
    return outputs.stream();
  }

  /** Returns the sum of the pairs' counts. */
  public double total() {
    return lengths.values().stream().mapToDouble(count -> count.get(0)).sum();
  }

  public Lengths lengths() {
    return Lengths.of(Maps.transformValues(lengths, count -> count.get(0)));
  }
}
