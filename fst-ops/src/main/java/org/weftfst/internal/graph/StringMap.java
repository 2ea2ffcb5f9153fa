package org.weftfst.internal.graph;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.FstWriter;
import org.weftfst.internal.Signature;
import org.weftfst.internal.Weights;
import org.weftfst.semiring.Semiring;
import org.weftfst.symbols.SymbolTable;

/**
 * A table of string pairs as a prefix tree. A path reads all its input before it writes, so looking
 * up an input never branches.
 *
 * <p>Needs: nothing. Cost: sorting the rows.
 */
public final class StringMap {
  private StringMap() {}

  /** Takes rows of any type, and what gives each one's symbols and weight. */
  public static <W, R> FlatFst<W> of(
      Semiring<W> semiring,
      List<R> rows,
      Function<R, List<String>> read,
      Function<R, List<String>> written,
      Function<R, W> weight) {
    SymbolTable.Builder inputs = SymbolTable.of().toBuilder();
    SymbolTable.Builder outputs = SymbolTable.of().toBuilder();
    // In the tree, output labels are negated to tell them from input labels.
    Trie trie =
        new Trie(
            rows.stream()
                .map(
                    row ->
                        IntStream.concat(
                                read.apply(row).stream().mapToInt(inputs::add),
                                written.apply(row).stream()
                                    .mapToInt(symbol -> -outputs.add(symbol)))
                            .toArray())
                .toList());
    Weights<W> finals = Weights.zeros(semiring, trie.nodeCount());
    int index = 0;
    for (R row : rows) {
      int end = trie.end[index++];
      finals.set(end, semiring.plus(finals.get(end), weight.apply(row)));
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
