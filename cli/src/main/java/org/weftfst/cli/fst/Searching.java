package org.weftfst.cli.fst;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.Numbers;
import org.weftfst.fst.Fst;
import org.weftfst.fst.FstPath;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.files.Decimals;
import org.weftfst.internal.graph.LocalNormalization;
import org.weftfst.io.ArcType;
import org.weftfst.io.OpenFstBinary.Typed;
import org.weftfst.ops.Fsts;
import org.weftfst.paths.FstPaths;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** The operations that choose among a machine's paths, or sum them. */
final class Searching {
  private Searching() {}

  /** A cost from 0 up. An empty one, OpenFst's default, is infinite. */
  static final class Beam implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      Double cost = Doubles.tryParse(text.isEmpty() ? "Infinity" : text);
      if (cost == null || !(cost >= 0)) {
        throw new TypeConversionException("'" + text + "' is not a cost from 0 up");
      }
      return cost;
    }
  }

  /** An operation that leaves out paths much worse than the best. */
  abstract static class WithinBeam extends UnaryOperation {
    @Mixin DeltaFlag ignoredDelta = new DeltaFlag();

    @Option(
        names = "--weight",
        paramLabel = "COST",
        converter = Beam.class,
        description = "How much more than the best a path may cost.")
    double beam = Double.POSITIVE_INFINITY;
  }

  @Command(name = "prune", description = "Keep what lies on the better paths.")
  static final class Prune extends WithinBeam {
    private static final int ANY = -1;

    @Option(names = "--nstate", paramLabel = "N", description = "The most states to keep.")
    int maxStates = ANY;

    @Override
    void checkFlags() {
      checkUsage(maxStates > 0 || maxStates == ANY, "--nstate must be positive, or -1 for any");
    }

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      return maxStates == ANY ? FstPaths.prune(fst, beam) : FstPaths.prune(fst, beam, maxStates);
    }
  }

  @Command(name = "shortestpath", description = "Keep the best paths.")
  static final class ShortestPath extends WithinBeam {
    @Option(
        names = "--nshortest",
        paramLabel = "N",
        converter = Numbers.Natural.class,
        description = "How many (default: 1).")
    int count = 1;

    @Option(names = "--unique", description = "Only the best path for each pair of strings.")
    boolean unique;

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      List<FstPath<Double>> best =
          unique ? FstPaths.shortestDistinctPaths(fst, count) : FstPaths.shortestPaths(fst, count);
      return FstPaths.toFst(
          fst, best.stream().filter(path -> path.weight() <= best.get(0).weight() + beam).toList());
    }
  }

  @Command(name = "shortestdistance", description = "Sum the paths from the start to each state.")
  static final class ShortestDistance extends Operation {
    private static final int CHUNK = 1 << 16;

    @Mixin DeltaFlag ignoredDelta = new DeltaFlag();

    @Parameters(index = "0", arity = "0..1", paramLabel = "IN", description = "A binary machine.")
    String input = Console.STANDARD;

    @Parameters(
        index = "1",
        arity = "0..1",
        paramLabel = "TEXT",
        description = "The rows to write.")
    String output = Console.STANDARD;

    @Option(names = "--reverse", description = "From each state to the end instead.")
    boolean reverse;

    @Override
    void execute(Console console) throws IOException {
      Typed in = read(console, input);
      List<Double> sums =
          reverse ? FstPaths.distancesToFinal(in.fst()) : FstPaths.distancesFromStart(in.fst());
      // OpenFst's rows end with the last state that it reaches.
      int end = sums.size();
      while (end > 0 && sums.get(end - 1).isInfinite()) {
        end--;
      }
      List<Double> rows = sums.subList(0, end);
      console.write(output, out -> writeRows(rows, in.arcType(), out));
    }

    private static void writeRows(List<Double> sums, ArcType type, OutputStream out)
        throws IOException {
      StringBuilder text = new StringBuilder();
      for (int state = 0; state < sums.size(); state++) {
        appendRow(state, sums.get(state), type, text);
        if (text.length() >= CHUNK || state == sums.size() - 1) {
          out.write(text.toString().getBytes(UTF_8));
          text.setLength(0);
        }
      }
      out.flush();
    }

    private static void appendRow(int state, double sum, ArcType type, StringBuilder text) {
      text.append(state).append('\t');
      // A sum beyond the range of a float must not pass for no path at all.
      double rounded = type.round(sum);
      Decimals.append(Double.isFinite(rounded) ? rounded : sum, Print.DIGITS, text);
      text.append('\n');
    }
  }

  @Command(name = "randgen", description = "Draw random paths, and leave out their weights.")
  static final class RandGen extends UnaryOperation {
    private static final long SPARE_ARCS = 1_000_000;

    @Option(
        names = "--npath",
        paramLabel = "N",
        converter = Numbers.Natural.class,
        description = "How many (default: 1).")
    int count = 1;

    @Option(
        names = "--select",
        paramLabel = "HOW",
        description =
            "How a state's choices are weighed: uniform (the default), log_prob or fast_log_prob.")
    String select = "uniform";

    @Option(
        names = "--max_length",
        paramLabel = "N",
        converter = Numbers.Natural.class,
        description = "The most arcs on a path (default: a million more than there are states).")
    @Nullable Integer maxArcs;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed draws the same paths.")
    long seed = new SplittableRandom().nextLong();

    @Override
    void checkFlags() {
      checkChoice("--select", select, "uniform", "log_prob", "fast_log_prob");
    }

    @Override
    Fst<Double> apply(StoredFst<Double> fst, ArcType type) {
      SplittableRandom random = new SplittableRandom(seed);
      int length = maxArcs != null ? maxArcs : Ints.saturatedCast(fst.stateCount() + SPARE_ARCS);
      List<FstPath<Double>> paths =
          select.equals("uniform")
              ? FstPaths.randomWalks(fst, count, random, length)
              : FstPaths.randomPaths(LocalNormalization.of(fst), count, random, length);
      return Fsts.convert(FstPaths.toFst(fst, paths), type.semiring(), weight -> 0.0);
    }
  }
}
