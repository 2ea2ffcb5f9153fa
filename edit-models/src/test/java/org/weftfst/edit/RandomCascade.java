package org.weftfst.edit;

import static org.weftfst.semiring.Semirings.LOG;
import static org.weftfst.semiring.Semirings.REAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.Fst;
import org.weftfst.internal.trainable.Pipeline;
import org.weftfst.ops.Fsts;
import org.weftfst.symbols.Tokenizer;

/**
 * A random complete machine of two states, with cycles that read and write nothing, perhaps between
 * two fixed machines of one state. It finds probabilities with no help from the library.
 */
final class RandomCascade {
  private static final List<String> LABELS = List.of("", "a", "b");
  private static final List<String> NAMES = List.of("f", "g", "h", "silent");
  private static final int STOP = -1;

  private record Arc(int source, int target, int input, int output, Map<String, Double> features) {}

  final Normalization normalization;
  final Map<String, Double> weights = new HashMap<>();
  private final List<Arc> arcs = new ArrayList<>();

  /** By symbol read and label written, a weight; or null if there is no such machine. */
  private final double @Nullable [][] before;

  private final double @Nullable [][] after;

  RandomCascade(Random random, Normalization normalization) {
    this.normalization = normalization;
    for (int cell = 0; cell < 18; cell++) {
      int input = cell / 2 % 3;
      arcs.add(new Arc(cell % 2, random.nextInt(2), input, cell / 6, features(random, input == 0)));
    }
    arcs.add(new Arc(0, STOP, STOP, 0, features(random, false)));
    arcs.add(new Arc(1, STOP, STOP, 0, features(random, false)));
    NAMES.forEach(name -> weights.put(name, random.nextDouble() - 0.5));
    weights.put("silent", -3.0);
    before = random.nextBoolean() ? table(random) : null;
    after = random.nextBoolean() ? table(random) : null;
  }

  private static Map<String, Double> features(Random random, boolean silent) {
    int first = random.nextInt(3);
    return Map.of(
        NAMES.get(first),
        1.0,
        NAMES.get((first + 1) % 3),
        2 * random.nextDouble() - 1,
        "silent",
        silent ? 1.0 : 0.0);
  }

  private static double[][] table(Random random) {
    return new double[][] {
      {1, 0, 0}, random.doubles(3, 0.1, 0.4).toArray(), random.doubles(3, 0.1, 0.4).toArray()
    };
  }

  private static List<Fst<Double>> fixed(double @Nullable [][] table) {
    if (table == null) {
      return List.of();
    }
    FstBuilder<Double> builder = FstBuilder.of(REAL).accept(0);
    for (int cell = 3; cell < 9; cell++) {
      builder.arc(0, 0, LABELS.get(cell / 3), LABELS.get(cell % 3), table[cell / 3][cell % 3]);
    }
    return List.of(Fsts.convert(builder.build(), LOG));
  }

  FstTrainer trainer() {
    TrainableFst.Builder builder = TrainableFst.builder();
    for (Arc arc : arcs) {
      if (arc.target == STOP) {
        builder.accept(arc.source, arc.features);
      } else {
        builder.arc(
            arc.source, arc.target, LABELS.get(arc.input), LABELS.get(arc.output), arc.features);
      }
    }
    FstTrainer trainer = builder.build().trainer(normalization).startFrom(weights).threads(1);
    fixed(before).forEach(trainer::before);
    fixed(after).forEach(trainer::after);
    return trainer;
  }

  Pipeline pipeline() {
    return new Pipeline(
        fixed(before), trainer().groups, fixed(after), Tokenizer.CHARS, Tokenizer.CHARS);
  }

  private double weight(Arc arc) {
    return Math.exp(
        arc.features.entrySet().stream()
            .mapToDouble(each -> each.getValue() * weights.getOrDefault(each.getKey(), 0.0))
            .sum());
  }

  private double total(int state, Predicate<Arc> which) {
    return arcs.stream()
        .filter(arc -> arc.source == state && which.test(arc))
        .mapToDouble(this::weight)
        .sum();
  }

  private double probability(Arc arc) {
    double first = total(arc.source, other -> other.input <= 0);
    return weight(arc)
        * switch (normalization) {
          case GLOBAL -> 1;
          case JOINT -> 1 / total(arc.source, other -> true);
          case CONDITIONAL ->
              arc.input <= 0
                  ? 1 / first
                  : total(arc.source, other -> other.target == STOP)
                      / first
                      / total(arc.source, other -> other.input == arc.input);
        };
  }

  double probability(String x, String y) {
    return paths(x, y) / (normalization == Normalization.GLOBAL ? paths(x, null) : 1);
  }

  private static double entry(double @Nullable [][] table, int from, int to) {
    return table != null ? table[from][to] : from == to ? 1 : 0;
  }

  /** Sums over every string that the first machine makes of x. A null y stands for any. */
  private double paths(String x, @Nullable String y) {
    Map<String, Double> middles = Map.of("", 1.0);
    for (char symbol : x.toCharArray()) {
      Map<String, Double> longer = new HashMap<>();
      middles.forEach(
          (middle, weight) -> {
            for (int label = 0; label < 3; label++) {
              longer.merge(
                  middle + LABELS.get(label),
                  weight * entry(before, symbol - 'a' + 1, label),
                  Double::sum);
            }
          });
      middles = longer;
    }
    double[] probabilities = arcs.stream().mapToDouble(this::probability).toArray();
    return middles.entrySet().stream()
        .filter(each -> each.getValue() > 0)
        .mapToDouble(each -> each.getValue() * flow(each.getKey(), y, probabilities))
        .sum();
  }

  /** Lets mass flow, an arc at a time, until next to none is left, and returns what has stopped. */
  private double flow(String x, @Nullable String y, double[] probabilities) {
    int width = y == null ? 1 : y.length() + 1;
    double[] mass = new double[(x.length() + 1) * width * 2];
    mass[0] = 1;
    double stopped = 0;
    while (Arrays.stream(mass).sum() > 1e-15 * stopped) {
      double[] next = new double[mass.length];
      for (int cell = 0; cell < mass.length / 2; cell++) {
        int i = cell / width;
        int j = cell % width;
        for (int k = 0; k < arcs.size(); k++) {
          Arc arc = arcs.get(k);
          double moved = mass[2 * cell + arc.source] * probabilities[k];
          if (arc.target == STOP) {
            stopped += i == x.length() && j == width - 1 ? moved : 0;
          } else if (arc.input == 0 || x.startsWith(LABELS.get(arc.input), i)) {
            for (int label = 0; label < 3; label++) {
              if (y == null || y.startsWith(LABELS.get(label), j)) {
                int to = cell + (arc.input == 0 ? 0 : width) + (y == null || label == 0 ? 0 : 1);
                next[2 * to + arc.target] += moved * entry(after, arc.output, label);
              }
            }
          }
        }
      }
      mass = next;
    }
    return stopped;
  }
}
