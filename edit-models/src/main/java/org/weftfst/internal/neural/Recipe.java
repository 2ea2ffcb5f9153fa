package org.weftfst.internal.neural;

/**
 * The sizes and rates that suit some number of training pairs. Few pairs want many small networks
 * with much regularization; many pairs want a deep one with little.
 *
 * @param shards how many shards of 16 pairs make a batch
 * @param epochs the most passes over the pairs
 */
public record Recipe(
    int networks,
    int hidden,
    int layers,
    int shards,
    int epochs,
    double dropout,
    double rate,
    double weightDecay) {

  public static Recipe forPairs(int pairs) {
    if (pairs < 2_500) {
      // A handful of pairs needs more passes, to make enough steps.
      int epochs = Math.max(36, Math.min(150, 10_000 / pairs));
      return new Recipe(6, 64, 1, 1, epochs, 0.4, 8e-3, 0.3);
    }
    if (pairs < 20_000) {
      return new Recipe(4, 96, 1, 2, 15, 0.3, 8e-3, 0.1);
    }
    return pairs < 60_000
        ? new Recipe(2, 128, 2, 4, 10, 0.25, 5e-3, 0.1)
        : new Recipe(2, 144, 2, 4, 12, 0.15, 4e-3, 0.05);
  }

  /** Returns how many passes in a row may fail to lower the held-out cost. */
  public int patience() {
    return epochs / 3;
  }

  /** Returns the shape of the network at some place in a model. Only the first has a machine. */
  public Network.Shape shape(Letters letters, int place) {
    return new Network.Shape(
        letters.inputs().codeCount(),
        letters.outputs().codeCount(),
        hidden / 2,
        hidden,
        layers,
        place == 0 ? 0 : hidden / 2,
        place % 2 == 1);
  }
}
