package org.weftfst.benchmarks;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.weftfst.fst.StoredFst;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.ops.Fsts;
import org.weftfst.optimize.Optimizations;
import org.weftfst.paths.FstPaths;

/** The operations, each with its command and input machines: ten standard ones, then on cycles. */
enum Operation {
  DETERMINIZE_ACCEPTOR("determinize", "chains"),
  DETERMINIZE_TRANSDUCER("determinize", "lexicon"),
  MINIMIZE("minimize", "trie"),
  RMEPSILON("rmepsilon", "chains_eps"),
  COMPOSE_EDIT("compose", "words edit"),
  COMPOSE_QUERY("compose", "noisy query"),
  SHORTEST_PATH("shortestpath", "lattice"),
  SHORTEST_1000("shortestpath --nshortest=1000", "lattice"),
  DISTANCE("shortestdistance", "lattice_log"),
  READ("info", "noisy"),
  SHORTEST_PATH_CYCLIC("shortestpath", "cyclic"),
  /**
   * OpenFst drops every term that moves a sum by less than its delta, and with the default of 1e-6
   * stops short on cycles. Weft ignores the flag. {@code openfst.cc} has the same value.
   */
  DISTANCE_CYCLIC("shortestdistance --delta=1e-14", "cyclic_log64");

  /** The operations of the geometric means. */
  static final Set<Operation> STANDARD =
      Sets.immutableEnumSet(EnumSet.range(DETERMINIZE_ACCEPTOR, READ));

  final String verb;
  private final String machines;

  Operation(String verb, String machines) {
    this.verb = verb;
    this.machines = machines;
  }

  String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  List<String> files() {
    return Arrays.stream(machines.split(" ")).map(name -> name + ".fst").toList();
  }

  /** Reads the inputs, and returns the work to time. */
  Callable<Object> prepare(Path folder) throws IOException {
    List<StoredFst<Double>> inputs = new ArrayList<>();
    for (String file : files()) {
      inputs.add(OpenFstBinary.read(folder.resolve(file)));
    }
    StoredFst<Double> in = inputs.get(0);
    return switch (this) {
      case DETERMINIZE_ACCEPTOR, DETERMINIZE_TRANSDUCER -> () -> Optimizations.determinize(in);
      case MINIMIZE -> () -> Optimizations.minimize(in);
      case RMEPSILON -> () -> Optimizations.removeEpsilons(in);
      case COMPOSE_EDIT, COMPOSE_QUERY -> () -> Fsts.compose(in, inputs.get(1));
      case SHORTEST_PATH, SHORTEST_PATH_CYCLIC ->
          () -> FstPaths.toFst(in, FstPaths.shortestPath(in).stream().toList());
      case SHORTEST_1000 -> () -> FstPaths.toFst(in, FstPaths.shortestPaths(in, 1000));
      case DISTANCE, DISTANCE_CYCLIC -> () -> FstPaths.distancesFromStart(in);
      case READ -> () -> OpenFstBinary.read(folder.resolve(files().get(0)));
    };
  }
}
