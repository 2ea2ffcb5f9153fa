package org.weftfst.paths;

import com.google.common.collect.Streams;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.weftfst.fst.FstPath;
import org.weftfst.internal.FlatFst;
import org.weftfst.internal.graph.BestPaths;

/**
 * Runs {@link BestPaths}, on costs if the semiring has no order, and returns its results as {@link
 * FstPath}s.
 */
final class RankedPaths {
  private RankedPaths() {}

  static <W> List<FstPath<W>> of(FlatFst<W> fst, int n, boolean distinct) {
    PathOrder<W, ?> ranking = PathOrder.of(fst);
    if (n == 0) {
      return List.of();
    }
    // A single path has no other to differ from.
    Stream<FstPath<W>> best =
        Streams.stream(
                new BestPaths<>(ranking.machine(fst), distinct && n > 1, DivergenceException::new))
            .map(arcs -> Walker.along(fst, arcs));
    return PathList.of(best, n).stream()
        // The search multiplies in another order, so near ties may have rounded the other way.
        .sorted(Comparator.comparing(FstPath::weight, ranking::compare))
        .toList();
  }
}
