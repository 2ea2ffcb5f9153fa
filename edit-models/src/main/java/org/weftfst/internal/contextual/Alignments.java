package org.weftfst.internal.contextual;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.weftfst.internal.align.Parameters;
import org.weftfst.internal.fit.Part;
import org.weftfst.internal.fit.Split;
import org.weftfst.internal.kernel.Expectation;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.internal.store.Parcel;
import org.weftfst.pairs.Shards;

/**
 * The alignments that an E step sums over, in the shards of their pairs: all of each pair's grid,
 * or its pruned lattice. Each shard numbers its own events, and the weights and counts here are of
 * all the shards' together.
 */
@SuppressWarnings("serial") // Its tasks go only to the processes of the same job.
final class Alignments {
  final Events events;
  private final Shards<Shard> shards;
  private final Workers workers;

  /** It has either grids or lattices. */
  private record Shard(
      Events events, List<Grids.Grid> grids, List<Lattice> lattices, Split.ExampleCounts counts) {
    Expectation expect(Events all, double[] weights, Part part, Workers workers) {
      Parameters parameters = new Parameters(events.select(all, weights));
      Expectation own =
          lattices.isEmpty()
              ? Expectation.of(grids, counts.of(part), parameters, workers)
              : Expectation.of(
                  counts.of(part),
                  events.size(),
                  () -> new Lattice.Passes(lattices, parameters),
                  workers);
      return events.size() == all.size() ? own : own.scattered(events.positionsIn(all), all.size());
    }

    Shard pruned(double[] weights, double threshold, Part part, Workers workers) {
      double[] counted = counts.of(part);
      List<Lattice> kept =
          workers.map(
              IntStream.range(0, grids.size()).boxed().toList(),
              pair ->
                  counted[pair] > 0 ? grids.get(pair).pruned(weights, threshold) : Lattice.EMPTY);
      return new Shard(events.only(Lattice.renumber(kept, events.size())), List.of(), kept, counts);
    }

    LongStream cells() {
      return grids.stream()
          .mapToLong(grid -> (grid.inputLength() + 1L) * (grid.outputLength() + 1));
    }
  }

  private Alignments(Shards<Shard> shards, Workers workers) {
    this.shards = shards;
    this.workers = workers;
    events = shards.reduce(Shard::events, Events::union);
  }

  /** Returns all alignments of the examples, or if {@code backwards} of their reversals. */
  static Alignments of(Contexts contexts, Split examples, boolean backwards, Workers workers) {
    Parcel<Contexts> sent = contexts.parcel();
    return new Alignments(
        examples.shards.map(
            shard -> {
              Contexts packing = sent.get();
              Grids grids =
                  new Grids(
                      packing,
                      new Outcomes(packing, true),
                      workers.map(shard.pairs(), pair -> Grids.Coded.of(packing, pair, backwards)),
                      workers);
              return new Shard(grids.events, grids.grids, List.of(), shard.counts());
            }),
        workers);
  }

  /** Runs the E step with a weight for each event. */
  Expectation expect(double[] weights, Part part) {
    return shards.reduce(counting(weights, part), Expectation::add);
  }

  double cost(double[] weights, Part part) {
    Shards.Task<Shard, Expectation> counting = counting(weights, part);
    return Split.having(part, shards)
        .reduce(shard -> counting.apply(shard).withoutCounts(), Expectation::add)
        .cost();
  }

  private Shards.Task<Shard, Expectation> counting(double[] weights, Part part) {
    Events all = events;
    Workers threads = workers;
    return shard -> shard.expect(all, weights, part, threads);
  }

  /** Returns the moves of a part's grids whose posterior under some weights reaches a threshold. */
  Alignments pruned(double[] weights, double threshold, Part part) {
    Events all = events;
    Workers threads = workers;
    return new Alignments(
        shards.map(
            shard -> shard.pruned(shard.events.select(all, weights), threshold, part, threads)),
        workers);
  }

  /** Returns the cells of all grids together. */
  long cells() {
    return shards.reduce(shard -> shard.cells().sum(), Long::sum);
  }

  /** Returns the cells of the largest grid. */
  long mostCells() {
    return shards.reduce(shard -> shard.cells().max().orElse(0), Long::max);
  }

  void release() {
    shards.release();
  }
}
