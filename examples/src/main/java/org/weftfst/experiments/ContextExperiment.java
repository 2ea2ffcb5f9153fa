package org.weftfst.experiments;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.weftfst.context.Window;
import org.weftfst.decode.Estimate;
import org.weftfst.decode.Evaluation;
import org.weftfst.decode.ExpectedDistance;
import org.weftfst.edit.ContextualModel;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;

/**
 * Repeats Figure 2 of Cotterell, Peng and Eisner (2014), the learning curves of contextual models
 * of p(correct | misspelled). At the largest size it also trains each window as a WFST.
 */
public final class ContextExperiment {
  private static final List<Window> WINDOWS =
      List.of(new Window(0, 1, 0), new Window(1, 1, 0), new Window(0, 2, 0), new Window(1, 1, 1));

  /** The kinds of model that are compared. */
  enum Variant {
    BACKOFF("backoff"),
    NO_BACKOFF("no backoff"),
    GLOBAL("backoff, WFST");

    final String label;

    Variant(String label) {
      this.label = label;
    }
  }

  /** One model's measures on the test pairs; the seconds are those of training and choosing λ. */
  record Result(
      Window window,
      Variant variant,
      int pairs,
      double lambda,
      double logLikelihood,
      Estimate distance,
      double seconds) {
    String row() {
      return String.format(
          Locale.ROOT,
          "%s\t%s\t%d\t%.3g\t%.3f\t%.3f\t%.3f\t%.1f",
          window,
          variant.label,
          pairs,
          lambda,
          logLikelihood,
          distance.value(),
          distance.standardError(),
          seconds);
    }
  }

  private ContextExperiment() {}

  /** Takes a file of rows {@code intended<TAB>misspelled}, and a folder for the two plots. */
  public static void main(String[] args) throws IOException {
    if (args.length != 2) {
      System.err.println("usage: ContextExperiment PAIRS FOLDER");
      System.exit(2);
    }
    try {
      Split split = split(Path.of(args[0])).limit(6000, 500, 1000);
      Path folder = Files.createDirectories(Path.of(args[1]));
      System.err.printf(
          "%d training, %d dev and %d test pairs%n",
          split.train().size(), split.dev().size(), split.test().size());
      plot(run(split, WINDOWS, 4, System.out), folder);
    } catch (IOException | IllegalArgumentException e) {
      System.err.println("ContextExperiment: " + e);
      System.exit(1);
    }
  }

  static Split split(Path file) throws IOException {
    return Split.of(Pairs.read(file).stream().map(Pair::swapped).toList(), 1);
  }

  /** Trains on a number of sizes, each twice the last, and prints each result as it comes. */
  static List<Result> run(Split split, List<Window> windows, int sizeCount, PrintStream out) {
    int all = split.train().size();
    int[] sizes =
        IntStream.range(0, sizeCount)
            .map(k -> all >> k)
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    out.println("window\tmodel\tpairs\tlambda\tlog_likelihood\tdistance\tstandard_error\tseconds");
    List<Result> results = new ArrayList<>();
    for (int size : sizes) {
      for (Window window : windows) {
        for (Variant variant : Variant.values()) {
          if (variant != Variant.GLOBAL || size == all) {
            Result result = measure(split, window, variant, size);
            out.println(result.row());
            results.add(result);
          }
        }
      }
    }
    return results;
  }

  private static Result measure(Split split, Window window, Variant variant, int size) {
    long start = System.nanoTime();
    ContextualModel model =
        ContextualModel.trainer()
            .window(window.left(), window.right(), window.written())
            .backoff(variant != Variant.NO_BACKOFF)
            .global(variant == Variant.GLOBAL)
            .dev(split.dev())
            .train(split.train().subList(0, size));
    double seconds = (System.nanoTime() - start) / 1e9;
    Evaluation test = Evaluation.of(model, split.test());
    try {
      return new Result(
          window,
          variant,
          size,
          model.l2(),
          test.logLikelihood(),
          test.expectedEditDistance(ExpectedDistance.quick().exactUpTo(0)),
          seconds);
    } catch (ArithmeticException e) {
      // A WFST's Z(x) can diverge on an input that it was not trained on. That is a result too.
      System.err.println(e.getMessage());
      return new Result(
          window,
          variant,
          size,
          model.l2(),
          Double.NaN,
          new Estimate(Double.NaN, Double.NaN, false),
          seconds);
    }
  }

  static void plot(List<Result> results, Path folder) throws IOException {
    LearningCurves likelihood =
        new LearningCurves("training pairs", "mean ln p(correct | misspelled)");
    LearningCurves distance = new LearningCurves("training pairs", "mean expected edit distance");
    for (Result result : results) {
      if (result.variant != Variant.GLOBAL) {
        String window = result.window.toString();
        likelihood.add(window, result.variant.label, result.pairs, result.logLikelihood);
        distance.add(window, result.variant.label, result.pairs, result.distance.value());
      }
    }
    likelihood.write(folder.resolve("context-likelihood.png"));
    distance.write(folder.resolve("context-distance.png"));
  }
}
