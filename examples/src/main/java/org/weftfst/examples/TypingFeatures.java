package org.weftfst.examples;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.ObjDoubleConsumer;
import org.weftfst.context.EditContext;
import org.weftfst.context.EditFeatures;
import org.weftfst.context.Window;
import org.weftfst.decode.Evaluation;
import org.weftfst.edit.ContextualModel;
import org.weftfst.pairs.Pair;
import org.weftfst.pairs.Pairs;

/**
 * Gives a contextual model features of its user's own: which keys are neighbours, and which letters
 * are vowels. One slip between two neighbours then teaches it about all of them.
 */
public final class TypingFeatures implements EditFeatures {
  /** Each row starts half a key to the right of the one above, and a key is two characters wide. */
  private static final List<String> KEYBOARD =
      List.of("q w e r t y u i o p", " a s d f g h j k l", "  z x c v b n m");

  private static final List<String> VOWELS = List.of("a", "e", "i", "o", "u", "y");

  @Override
  public String name() {
    return "typing";
  }

  @Override
  public Window window() {
    return new Window(1, 1, 0);
  }

  @Override
  public void describe(
      EditContext context, String input, String output, ObjDoubleConsumer<String> features) {
    if (output.isEmpty() || output.equals(input)) {
      return;
    }
    if (!input.isEmpty()) {
      features.accept(kind(output) + " for " + kind(input), 1);
      if (areNeighbours(input, output)) {
        features.accept("neighbour instead", 1);
      }
    } else if (context.left().stream().anyMatch(key -> areNeighbours(key, output))
        || context.right().stream().anyMatch(key -> areNeighbours(key, output))) {
      features.accept("neighbour as well", 1);
    }
  }

  private static String kind(String letter) {
    return VOWELS.contains(letter) ? "vowel" : "consonant";
  }

  /** Returns whether two letters' keys touch on a QWERTY keyboard. */
  public static boolean areNeighbours(String a, String b) {
    for (int row = 0; row < KEYBOARD.size(); row++) {
      for (int other = Math.max(0, row - 1);
          other <= Math.min(row + 1, KEYBOARD.size() - 1);
          other++) {
        int first = KEYBOARD.get(row).indexOf(a);
        int second = KEYBOARD.get(other).indexOf(b);
        if (first >= 0 && second >= 0 && Math.abs(first - second) == (row == other ? 2 : 1)) {
          return !a.isBlank() && !b.isBlank();
        }
      }
    }
    return false;
  }

  /** Trains on 200 pairs of one file, with and without the features, and tests on another. */
  public static void main(String[] args) throws IOException {
    List<Pair> all = new ArrayList<>(Pairs.read(Path.of(args[0])));
    Collections.shuffle(all, new Random(1));
    List<Pair> few = all.subList(0, Math.min(200, all.size()));
    List<Pair> test = Pairs.read(Path.of(args[1]));

    ContextualModel plain = ContextualModel.trainer().window(1, 1, 0).train(few);
    ContextualModel informed =
        ContextualModel.trainer().window(1, 1, 0).features(new TypingFeatures()).train(few);

    print("log-likelihood without", Evaluation.of(plain, test).logLikelihood());
    print("log-likelihood with", Evaluation.of(informed, test).logLikelihood());
    informed.namedWeights().forEach(TypingFeatures::print);
  }

  private static void print(String name, double value) {
    System.out.printf(Locale.ROOT, "%s\t%.3f%n", name, value);
  }
}
