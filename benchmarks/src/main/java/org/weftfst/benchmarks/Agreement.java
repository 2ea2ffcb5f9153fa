package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.StoredFst;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.ops.Fsts;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.Semirings;

/** Compares two files of results by what does not depend on the numbering of states or on ties. */
final class Agreement {
  /** OpenFst has 32-bit weights, and rounds them to 1/1024 as it determinizes. */
  private static final double WEIGHT = 1e-3;

  /** The sums over cycles have 64 bits, and are printed with nine digits. */
  private static final double CYCLIC_SUM = 1e-7;

  private static final int SAMPLES = 200;
  private static final int LONGEST_SAMPLE = 100;

  private Agreement() {}

  static void check(Operation operation, Path weft, Path peer) throws IOException {
    String title = operation.title();
    if (operation.verb.startsWith("shortestdistance")) {
      double tolerance = operation == Operation.DISTANCE_CYCLIC ? CYCLIC_SUM : WEIGHT;
      lists(title, distances(weft), distances(peer), tolerance);
      return;
    }
    StoredFst<Double> ours = OpenFstBinary.read(weft);
    StoredFst<Double> theirs = OpenFstBinary.read(peer);
    if (operation.verb.startsWith("shortestpath")) {
      lists(title, costs(ours), costs(theirs), WEIGHT);
      // Ties let the two choose different paths, so the strings are looked up in the input.
      StoredFst<Double> input = OpenFstBinary.read(weft.resolveSibling(operation.files().get(0)));
      strings(title, FstPaths.paths(ours).toList(), ours, input);
      return;
    }
    // Rounding decides which states of nearly equal weights merge.
    double size = operation == Operation.MINIMIZE ? 0.02 : 0;
    Table.agree(title + ", states", ours.stateCount(), theirs.stateCount(), size);
    Table.agree(title + ", arcs", ours.arcCount(), theirs.arcCount(), size);
    weights(title, ours, theirs);
  }

  /** Compares the total weight of two machines, and the costs of strings drawn from each. */
  static void weights(String title, StoredFst<Double> ours, StoredFst<Double> theirs) {
    Table.agree(title + ", sum of paths", total(ours), total(theirs), WEIGHT);
    strings(title, sample(ours), ours, theirs);
    strings(title, sample(theirs), ours, theirs);
  }

  private static List<FstPath<Double>> sample(StoredFst<Double> fst) {
    return FstPaths.randomWalks(fst, SAMPLES, new SplittableRandom(1), LONGEST_SAMPLE);
  }

  /** Checks that what each path reads and writes has the same least cost in both machines. */
  private static void strings(
      String title, List<FstPath<Double>> paths, StoredFst<Double> ours, StoredFst<Double> theirs) {
    if (paths.isEmpty()) {
      throw new IllegalStateException(title + ": there is no path to compare");
    }
    for (FstPath<Double> path : paths) {
      StringPair pair = StringPair.of(path);
      Table.agree(title + ", cost of " + pair, pair.costIn(ours), pair.costIn(theirs), WEIGHT);
    }
  }

  private static double total(StoredFst<Double> fst) {
    return FstPaths.totalWeight(Fsts.convert(fst, Semirings.LOG));
  }

  private static List<Double> costs(StoredFst<Double> fst) {
    return FstPaths.paths(fst).map(FstPath::weight).sorted().toList();
  }

  private static List<Double> distances(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .map(row -> Double.valueOf(row.substring(row.indexOf('\t') + 1)))
        .toList();
  }

  private static void lists(String title, List<Double> weft, List<Double> peer, double tolerance) {
    Table.agree(title + ", count", weft.size(), peer.size(), 0);
    for (int i = 0; i < weft.size(); i++) {
      Table.agree(title, weft.get(i), peer.get(i), tolerance);
    }
  }
}
