package org.weftfst.internal.trainable;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weftfst.internal.align.IndexedMachine;
import org.weftfst.internal.fit.Part;
import org.weftfst.internal.fit.Split;
import org.weftfst.internal.kernel.Expectation;
import org.weftfst.internal.loglinear.Lattice;
import org.weftfst.internal.parallel.Workers;

/** The sums over paths that one shard's examples need. Examples with the same x share Z(x). */
public final class Terms {
  private static final int LEAST_CHUNK = 8;

  /**
   * An example.
   *
   * @param name its name in error messages
   * @param input x; examples with the same instance share its computations
   * @param output y
   */
  public record Example(String name, Pipeline.Input input, List<String> output) {}

  /** A sum over paths, and the examples that it counts for. */
  private record Term(PathSum paths, List<Integer> examples) {}

  private final IndexedMachine machine;
  private final List<Example> examples;
  private final Split.ExampleCounts counts;
  private final Workers workers;
  private final List<Term> pairs = new ArrayList<>();

  /** Empty unless normalization is global. */
  private final List<Term> normalizers = new ArrayList<>();

  public Terms(
      Pipeline pipeline, List<Example> examples, Split.ExampleCounts counts, Workers workers) {
    machine = pipeline.machine.indexed;
    this.examples = examples;
    this.counts = counts;
    this.workers = workers;
    boolean global = pipeline.groups.global;
    IndexedMachine.Weighted free = machine.weighted(new double[pipeline.groups.shape.choices]);
    List<List<Integer>> byInput =
        List.copyOf(
            IntStream.range(0, examples.size())
                .boxed()
                .collect(
                    Collectors.groupingBy(
                        k -> examples.get(k).input, LinkedHashMap::new, Collectors.toList()))
                .values());
    for (List<Term> terms : workers.map(byInput, group -> terms(group, free, global))) {
      int end = terms.size() - (global ? 1 : 0);
      pairs.addAll(terms.subList(0, end));
      normalizers.addAll(terms.subList(end, terms.size()));
    }
  }

  /** Returns the terms of pairs of strings. */
  public static Terms of(Pipeline pipeline, Split.Examples shard, Workers workers) {
    Map<String, Pipeline.Input> inputs = new HashMap<>();
    String role = shard.counts().dev ? "the dev pair (" : "the pair (";
    List<Example> examples =
        shard.pairs().stream()
            .map(
                pair ->
                    new Example(
                        role + pair.input() + ", " + pair.output() + ")",
                        inputs.computeIfAbsent(
                            pair.input(), x -> pipeline.input(pipeline.machine.inputs.split(x))),
                        pipeline.machine.outputs.split(pair.output())))
            .toList();
    return new Terms(pipeline, examples, shard.counts(), workers);
  }

  /** Returns the terms of examples that share x, and last their normalizer if they have one. */
  private List<Term> terms(List<Integer> group, IndexedMachine.Weighted free, boolean global) {
    List<PathSum> sums =
        examples
            .get(group.get(0))
            .input
            .sums(group.stream().map(k -> examples.get(k).output).toList());
    List<Term> terms = new ArrayList<>();
    for (int k : group) {
      PathSum paths = sums.get(terms.size());
      checkArgument(
          paths.hasPath(free), "%s has no path through the machine", examples.get(k).name);
      terms.add(new Term(paths, List.of(k)));
    }
    if (global) {
      terms.add(new Term(sums.get(group.size()), group));
    }
    return terms;
  }

  /**
   * Sums the pairs' terms or the normalizers, given the cost of each choice. The total cost is +∞
   * if one diverges. The counts, if wanted, are numbered as the machine's kernels have them.
   */
  Expectation sum(boolean ofNormalizers, double[] costs, Part part, boolean withUses) {
    List<Term> terms = ofNormalizers ? normalizers : pairs;
    IndexedMachine.Weighted weighted = machine.weighted(costs);
    double[] each = counts.of(part);
    return Expectation.of(
        terms.stream()
            .mapToDouble(term -> term.examples.stream().mapToDouble(k -> each[k]).sum())
            .toArray(),
        withUses ? weighted.countSize() : 0,
        () -> counter(terms, weighted, withUses),
        LEAST_CHUNK,
        workers);
  }

  /** Once a term has diverged, the counter spends no time on the others. */
  private static Expectation.Counter counter(
      List<Term> terms, IndexedMachine.Weighted weighted, boolean withUses) {
    boolean[] diverged = {false};
    return (at, times, uses) -> {
      try {
        PathSum paths = terms.get(at).paths;
        return diverged[0]
            ? Double.POSITIVE_INFINITY
            : withUses ? paths.count(weighted, times, uses) : paths.cost(weighted);
      } catch (ArithmeticException e) {
        diverged[0] = true;
        return Double.POSITIVE_INFINITY;
      }
    };
  }

  private Optional<Term> divergent(boolean ofNormalizers, double[] costs) {
    IndexedMachine.Weighted weighted = machine.weighted(costs);
    return (ofNormalizers ? normalizers : pairs)
        .stream().filter(term -> !term.paths.converges(weighted)).findFirst();
  }

  /** Returns the name of an example whose sum diverges, or else {@code ""}. */
  String divergentName(boolean ofNormalizers, double[] costs) {
    return divergent(ofNormalizers, costs)
        .map(term -> examples.get(term.examples.get(0)).name)
        .orElse("");
  }

  /** Returns the lattice of a normalizer that diverges. */
  Optional<Lattice> divergentNormalizer(double[] costs) {
    return divergent(true, costs).map(term -> term.paths.lattice().get());
  }
}
