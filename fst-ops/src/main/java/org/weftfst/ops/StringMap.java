package org.weftfst.ops;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Weights;
import org.weftfst.internal.graph.Trie;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * A table of string pairs as a prefix tree. A path reads all its input before it writes, so looking
 * up an input never branches.
 *
 * <p>Needs: nothing. Cost: sorting the rows.
 */
final class StringMap {
  private StringMap() {}

  static <W> FlatFst<W> of(
      Semiring<W> semiring, List<Mapping<W>> rows, Tokenizer reading, Tokenizer writing) {
    SymbolTable.Builder inputs = SymbolTable.of().toBuilder();
    SymbolTable.Builder outputs = SymbolTable.of().toBuilder();
    // In the tree, output labels are negated to tell them from input labels.
    Trie trie =
        new Trie(
            rows.stream()
                .map(
                    row ->
                        IntStream.concat(
                                reading.split(row.input()).stream().mapToInt(inputs::add),
                                writing.split(row.output()).stream()
                                    .mapToInt(symbol -> -outputs.add(symbol)))
                            .toArray())
                .toList());
    Weights<W> finals = Weights.zeros(semiring, trie.nodeCount());
    int index = 0;
    for (Mapping<W> row : rows) {
      W weight = Objects.requireNonNullElse(row.weight(), semiring.one());
      checkArgument(
          semiring.contains(weight),
          "%s, in the row for \"%s\", is not a weight of the %s semiring",
          weight,
          row.input(),
          semiring.name());
      int end = trie.end[index++];
      finals.set(end, semiring.plus(finals.get(end), weight));
    }
    FstWriter<W> out = new FstWriter<>(semiring, trie.nodeCount(), trie.nodeCount() - 1);
    W one = semiring.one();
    for (int node = 0; node < trie.nodeCount(); node++) {
      for (int child = trie.firstChild[node]; child < trie.firstChild[node + 1]; child++) {
        int label = trie.label[child];
        out.arcs.add(Math.max(label, 0), Math.max(-label, 0), child, one);
      }
      out.endState(finals, node);
    }
    return out.finish(new Signature<>(semiring, inputs.build(), outputs.build()), 0);
  }
}
