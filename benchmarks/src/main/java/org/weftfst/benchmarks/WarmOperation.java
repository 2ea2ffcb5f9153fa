package org.weftfst.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.weftfst.fst.StoredFst;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.ops.Fsts;
import org.weftfst.optimize.Optimizations;
import org.weftfst.paths.FstPaths;
import org.weftfst.semiring.CostSemiring;
import org.weftfst.semiring.Semirings;

/** One operation, in a JVM whose JIT has seen the algorithms in three semirings. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class WarmOperation {
  static final String RESULT = "weft.out";

  @Param("READ")
  public String operation = "";

  @Param("benchmarks/target/cache")
  public String folder = "";

  private Callable<Object> work = List::of;

  /** Exercises the semirings on a small machine, and reads the inputs. */
  @Setup
  public void prepare() throws IOException {
    StoredFst<Double> small = OpenFstBinary.read(Path.of(folder, "small.fst"));
    for (CostSemiring ring : List.of(Semirings.LOG, Semirings.REAL, Semirings.TROPICAL)) {
      StoredFst<Double> chains = Optimizations.removeEpsilons(Fsts.convert(small, ring));
      StoredFst<Double> words = Optimizations.minimize(Optimizations.determinize(chains));
      FstPaths.distancesFromStart(Fsts.compose(words, chains));
    }
    FstPaths.shortestPaths(Fsts.convert(small, Semirings.MAX_TIMES), 10);
    work = Operation.valueOf(operation).prepare(Path.of(folder));
  }

  /** Returns the operation's result. */
  @Benchmark
  public Object run() throws Exception {
    return work.call();
  }

  /** Writes a result, to be compared with the peer's. */
  @TearDown
  @SuppressWarnings("unchecked") // Every operation is on machines of doubles.
  public void save() throws Exception {
    Object result = run();
    Path file = Path.of(folder, RESULT);
    if (result instanceof List<?> sums) {
      Files.write(
          file,
          IntStream.range(0, sums.size())
              .mapToObj(state -> state + "\t" + sums.get(state))
              .toList());
    } else {
      OpenFstBinary.write((StoredFst<Double>) result, file);
    }
  }
}
