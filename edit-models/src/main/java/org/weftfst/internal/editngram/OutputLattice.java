package org.weftfst.internal.editngram;

import static org.weftfst.semiring.Semirings.LOG;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.ngram.NgramTree;
import org.weftfst.internal.search.BeamSearch;
import org.weftfst.internal.search.BeamSearch.Layer;
import org.weftfst.paths.FstPaths;

/**
 * The likely outputs of one input under an n-gram of edits, as an acyclic acceptor: x ∘ T within a
 * beam. A state is a position in x, how many insertions have just been made, and a history.
 */
public final class OutputLattice {
  /** The default beam, in nats. */
  public static final double BEAM = 11;

  private static final int WIDTH = 24;
  private static final int MAX_INSERTIONS = 6;

  private final EditNgrams model;
  private final Alphabet written;
  private final NgramTree.Step step;
  private final NextEdits next;
  private final BeamSearch search = new BeamSearch(LOG, WIDTH);
  private final double beam;

  /** Whether every escape is followed, its output left out, so that the total weight is p(x). */
  private final boolean summing;

  private OutputLattice(EditNgrams model, List<String> x, double beam, boolean summing) {
    this.beam = beam;
    this.summing = summing;
    this.model = model;
    List<String> foreign =
        model
            .outputs()
            .unseenAmong(x)
            .filter(symbol -> !isKnown(model.inputs().code(symbol)))
            .toList();
    written = foreign.isEmpty() ? model.outputs() : model.outputs().with(foreign);
    next = new NextEdits(model);
    step = model.tree().new Step();
  }

  public static Fst<Double> of(EditNgrams model, List<String> x, double beam) {
    return new OutputLattice(model, x, beam, false).build(x);
  }

  /** Returns -ln p(x), within a beam. */
  public static double inputCost(EditNgrams model, List<String> x, double beam) {
    return FstPaths.totalWeight(new OutputLattice(model, x, beam, true).build(x));
  }

  private boolean isKnown(int code) {
    return model.chunks().reading(code << 16).length > 0;
  }

  private Fst<Double> build(List<String> x) {
    int[] read = model.inputs().codes(x);
    List<Layer> layers = new ArrayList<>(List.of(search.start(model.tree().start())));
    Stream.generate(search::layer).limit(read.length).forEach(layers::add);
    for (int i = 0; i <= read.length; i++) {
      Layer layer = layers.get(i);
      int[][] tokens = new int[Math.min(Chunks.LONGEST, read.length - i) + 1][];
      for (int reads = 0; reads < tokens.length; reads++) {
        tokens[reads] = model.chunks().reading(Chunks.side(read, i, reads));
      }
      for (int inserted = 0; inserted <= MAX_INSERTIONS && !layer.isEmpty(); inserted++) {
        Layer further = search.layer(layer.best);
        double limit = layer.best + beam;
        for (int node = layer.next(limit); node != BeamSearch.NONE; node = layer.next(limit)) {
          for (int reads = inserted < MAX_INSERTIONS ? 0 : 1;
              reads <= Chunks.LONGEST && i + reads <= read.length;
              reads++) {
            follow(node, tokens[reads], reads == 0 ? further : layers.get(i + reads));
          }
          if (summing && inserted < MAX_INSERTIONS) {
            escapeUnwritten(node, false, further);
          }
          if (i == read.length) {
            search.accept(node, step.take(search.key(node), NgramTree.END));
          } else if (summing) {
            escapeUnwritten(node, true, layers.get(i + 1));
          } else if (!isKnown(read[i])) {
            escape(node, x.get(i), layers.get(i + 1));
          }
        }

        layer = further;
      }
    }
    return search.lattice(written.table(), false);
  }

  private void follow(int from, int[] tokens, Layer layer) {
    NgramTree tree = model.tree();
    int found = next.find(search.key(from), tokens, layer.best + beam - search.cost(from));
    for (int i = 0; i < found; i++) {
      double cost = next.costs[i];
      // The layer's best may have improved since.
      if (search.cost(from) + cost <= layer.best + beam) {
        int ngram = next.ngrams[i];
        int output = Chunks.output(model.chunks().edit(tree.token[ngram]));
        search.step(
            from,
            Chunks.symbol(output, 0),
            Chunks.symbol(output, 1),
            layer,
            tree.state[ngram],
            cost);
      }
    }
  }

  private void escapeUnwritten(int from, boolean reads, Layer layer) {
    double cost =
        step.take(search.key(from), Chunks.ESCAPE)
            + new Escapes(model.inputs(), model.outputs()).readingCost(reads);
    search.step(from, Fst.EPSILON, Fst.EPSILON, layer, NgramTree.ROOT, cost);
  }

  /**
   * Deletes a symbol that has no edit of its own, or copies it if outputs can hold it. A letter is
   * not copied into a string of phones.
   */
  private void escape(int from, String symbol, Layer layer) {
    Alphabet outputs = model.outputs();
    boolean copies =
        outputs.code(symbol) != outputs.unseen()
            || outputs.tokenizer() == model.inputs().tokenizer();
    for (String output : copies ? List.of(symbol, "") : List.of("")) {
      double cost =
          step.take(search.key(from), Chunks.ESCAPE)
              + new Escapes(model.inputs(), model.outputs()).cost(symbol, output);
      search.step(from, written.code(output), Fst.EPSILON, layer, NgramTree.ROOT, cost);
    }
  }
}
