package org.weftfst.experiments;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weftfst.edit.ConditionalModel;
import org.weftfst.edit.Edit;
import org.weftfst.edit.JointModel;
import org.weftfst.edit.MemorylessModel;
import org.weftfst.pairs.Pair;

/**
 * Repeats Figures 2 and 3 of Oncina and Sebban: how near joint and conditional EM come to a known
 * transducer, as its inputs are drawn from different distributions.
 */
public final class BiasExperiment {
  private static final List<String> SYMBOLS = List.of("", "a", "b", "c", "d");

  /** The paper's Table 1 in hundredths, by symbol read and symbol written. */
  private static final int[][] TABLE = {
    {0, 5, 8, 2, 2}, {1, 4, 1, 1, 1}, {2, 1, 16, 4, 1}, {1, 2, 1, 15, 0}, {1, 1, 1, 1, 28}
  };

  /** The probability that an input ends at any one place. */
  private static final double END = 0.1;

  static final JointModel TARGET = target();

  /** Distributions of inputs. The first is the target's own. */
  static final List<Source> SOURCES =
      List.of(
          new Source(List.of(8, 24, 19, 32)),
          new Source(List.of(25, 25, 25, 25)),
          new Source(List.of(40, 30, 20, 10)),
          new Source(List.of(10, 10, 70, 10)),
          new Source(List.of(70, 10, 10, 10)));

  /** A one-state automaton that writes a, b, c and d in these proportions. */
  record Source(List<Integer> shares) {
    String draw(Random random) {
      int total = shares.stream().mapToInt(Integer::intValue).sum();
      StringBuilder x = new StringBuilder();
      while (random.nextDouble() >= END) {
        int symbol = 0;
        for (int left = random.nextInt(total); left >= 0; symbol++) {
          left -= shares.get(symbol);
        }
        x.append(SYMBOLS.get(symbol));
      }
      return x.toString();
    }

    String label() {
      return String.join(":", shares.stream().map(String::valueOf).toList());
    }
  }

  /** The mean differences from the target of the two models trained on so many pairs. */
  record Result(Source source, int pairs, double joint, double conditional) {}

  private BiasExperiment() {}

  /** Takes a folder for the two plots. */
  public static void main(String[] args) {
    if (args.length != 1) {
      System.err.println("usage: BiasExperiment FOLDER");
      System.exit(2);
    }
    try {
      Path folder = Files.createDirectories(Path.of(args[0]));
      plot(run(SOURCES, List.of(50, 100, 250, 500, 1000, 2000, 4000), 3, System.out), folder);
    } catch (IOException e) {
      System.err.println("BiasExperiment: " + e);
      System.exit(1);
    }
  }

  /**
   * Table 1 cannot halt. Halting takes its share from the edits that read, which leaves p(y | x) as
   * the table has it.
   */
  private static JointModel target() {
    Map<Edit, Double> table = new HashMap<>();
    for (int read = 0; read < SYMBOLS.size(); read++) {
      for (int written = 0; written < SYMBOLS.size(); written++) {
        table.put(
            new Edit(SYMBOLS.get(read), SYMBOLS.get(written)),
            TABLE[read][written] / 100.0 * (read == 0 ? 1 : 1 - END));
      }
    }
    table.put(Edit.HALT, END * (1 - Arrays.stream(TABLE[0]).sum() / 100.0));
    return JointModel.of(table);
  }

  /** Averages over a number of seeded samples, and prints each result as it comes. */
  static List<Result> run(List<Source> sources, List<Integer> sizes, int samples, PrintStream out) {
    out.println("a:b:c:d\tpairs\tjoint\tconditional");
    Random random = new Random(1);
    List<Result> results = new ArrayList<>();
    for (Source source : sources) {
      for (int size : sizes) {
        double joint = 0;
        double conditional = 0;
        for (int sample = 0; sample < samples; sample++) {
          List<Pair> pairs =
              Stream.generate(() -> source.draw(random))
                  .limit(size)
                  .map(x -> new Pair(x, TARGET.sample(x, random)))
                  .toList();
          joint += difference(JointModel.trainer().smoothing(0).train(pairs)) / samples;
          conditional += difference(ConditionalModel.trainer().smoothing(0).train(pairs)) / samples;
        }
        out.printf(Locale.ROOT, "%s\t%d\t%.3f\t%.3f%n", source.label(), size, joint, conditional);
        results.add(new Result(source, size, joint, conditional));
      }
    }
    return results;
  }

  /** Section 3.3's measure: half the absolute difference over the whole table. */
  static double difference(JointModel model) {
    return SYMBOLS.stream().mapToDouble(read -> rowDifference(model, TARGET, read)).sum() / 2;
  }

  /** Section 4's measure: half that of the insertions and halting, and of the mean symbol. */
  static double difference(ConditionalModel model) {
    int letters = SYMBOLS.size() - 1;
    return IntStream.rangeClosed(0, letters)
            .mapToDouble(
                row ->
                    rowDifference(model, TARGET.conditional(), SYMBOLS.get(row))
                        / (row == 0 ? 1 : letters))
            .sum()
        / 2;
  }

  private static double rowDifference(MemorylessModel model, MemorylessModel target, String read) {
    return SYMBOLS.stream()
        .mapToDouble(
            written ->
                Math.abs(model.probability(read, written) - target.probability(read, written)))
        .sum();
  }

  static void plot(List<Result> results, Path folder) throws IOException {
    LearningCurves joint = new LearningCurves("training pairs", "difference from the joint target");
    LearningCurves conditional =
        new LearningCurves("training pairs", "difference from the conditional target");
    for (Result result : results) {
      String label =
          result.source.label() + (result.source.equals(SOURCES.get(0)) ? " (target's)" : "");
      joint.add(label, "", result.pairs, result.joint);
      conditional.add(label, "", result.pairs, result.conditional);
    }
    joint.write(folder.resolve("bias-joint.png"));
    conditional.write(folder.resolve("bias-conditional.png"));
  }
}
