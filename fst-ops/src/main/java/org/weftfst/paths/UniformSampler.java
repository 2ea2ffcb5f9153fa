package org.weftfst.paths;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.Interrupts;

/**
 * Samples paths by uniform choices, among those that can still reach a final state in the arcs
 * left.
 *
 * <p>Needs: nothing. Cost: one best-path search, and then the arcs of each state visited.
 */
final class UniformSampler {
  private UniformSampler() {}

  static <W> List<FstPath<W>> of(FlatFst<W> fst, int n, RandomGenerator random, int maxArcs) {
    double[] needed = Lengths.toFinal(fst);
    if (fst.start() == Fst.NO_STATE || needed[fst.start()] > maxArcs) {
      return List.of();
    }
    return PathList.of(Stream.generate(() -> draw(fst, needed, random, maxArcs)), n);
  }

  private static <W> FstPath<W> draw(
      FlatFst<W> fst, double[] needed, RandomGenerator random, int maxArcs) {
    Walker<W> walk = new Walker<>(fst);
    IntArrayList open = new IntArrayList();
    while (true) {
      Interrupts.check();

      int state = walk.state();
      open.clear();
      for (int arc = fst.first[state]; arc < fst.first[state + 1]; arc++) {
        if (!fst.arcs.weights.isZero(arc)
            && needed[fst.arcs.target[arc]] < maxArcs - walk.length()) {
          open.add(arc - fst.first[state]);
        }
      }
      int choice = random.nextInt(open.size() + (fst.finals.isZero(state) ? 0 : 1));
      if (choice == open.size()) {
        return walk.finish();
      }
      walk.follow(open.getInt(choice));
    }
  }
}
