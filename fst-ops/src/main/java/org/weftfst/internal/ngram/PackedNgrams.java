package org.weftfst.internal.ngram;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.internal.ngram.NgramTree.NONE;
import static org.weftfst.internal.ngram.NgramTree.ROOT;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.weftfst.fst.FormatException;

/**
 * An {@link NgramTree} packed into a buffer, and searched where it lies. A node has only a token
 * and a cost. Most nodes are not histories, so those that are have a mark, and their rank among the
 * marked is their state, which indexes the other columns.
 *
 * <p>Opening reads no n-gram, so it cannot check them. Instead each lookup checks the indexes that
 * it follows, and backs off only to lower states, so that it ends whatever the buffer holds.
 */
public final class PackedNgrams implements Ngrams {
  private static final int BLOCK = Integer.SIZE;

  private final String name;
  private final int tokenCount;
  private final int order;
  private final int start;

  /** By node. */
  private final PackedInts token;

  private final PackedCosts cost;

  /** By block of 32 nodes, up to the last history: a bit for each history, and how many precede. */
  private final PackedInts marks;

  private final PackedInts ranks;

  /**
   * By state: its first child, which has one more entry, and where it backs off to at what cost.
   */
  private final PackedOffsets firstChild;

  private final PackedInts suffix;
  private final PackedCosts backoffCost;

  /**
   * Takes what {@link #write} wrote, from the position of a little-endian buffer.
   *
   * @param name what errors call the file
   * @throws IllegalArgumentException if the columns do not fit together
   */
  public PackedNgrams(ByteBuffer bytes, String name, int tokenCount, int order) {
    this.name = name;
    this.tokenCount = tokenCount;
    this.order = order;
    start = bytes.getInt();
    token = new PackedInts(bytes);
    cost = new PackedCosts(bytes);
    marks = new PackedInts(bytes);
    ranks = new PackedInts(bytes);
    firstChild = new PackedOffsets(bytes);
    suffix = new PackedInts(bytes);
    backoffCost = new PackedCosts(bytes);
    checkArgument(
        token.size > tokenCount
            && cost.size() == token.size
            && ranks.size == marks.size
            && backoffCost.size() == suffix.size
            && start >= 0
            && start < suffix.size,
        "its columns do not fit together");
  }

  /** Writes a tree to a little-endian stream. */
  public static void write(NgramTree tree, DataOutput out) throws IOException {
    IntArrayList histories = new IntArrayList();
    // By node, the state after it. Rounding may leave fewer histories than the tree has.
    int[] state = new int[tree.nodeCount()];
    for (int node = 0; node < state.length; node++) {
      if (tree.firstChild[node] < tree.firstChild[node + 1]
          || PackedCosts.round(tree.backoffCost[node]) != 0) {
        state[node] = histories.size();
        histories.add(node);
      } else {
        state[node] = state[tree.suffix[node]];
      }
    }
    int[] marks = new int[histories.topInt() / BLOCK + 1];
    histories.forEach((int node) -> PackedInts.setBits(marks, node, 1));
    int[] ranks = new int[marks.length];
    for (int block = 1; block < marks.length; block++) {
      ranks[block] = ranks[block - 1] + Integer.bitCount(marks[block - 1]);
    }
    int[] firstChild = new int[histories.size() + 1];
    Arrays.setAll(
        firstChild,
        at -> at < histories.size() ? tree.firstChild[histories.getInt(at)] : state.length);

    out.writeInt(state[NgramTree.START + 1]);
    PackedInts.write(tree.token, out);
    PackedCosts.write(tree.cost, out);
    PackedInts.write(marks, out);
    PackedInts.write(ranks, out);
    PackedOffsets.write(firstChild, out);
    PackedInts.write(histories.intStream().map(node -> state[tree.suffix[node]]).toArray(), out);
    PackedCosts.write(
        histories.intStream().mapToDouble(node -> tree.backoffCost[node]).toArray(), out);
  }

  @Override
  public int start() {
    return start;
  }

  @Override
  public int size() {
    return token.size - 1;
  }

  @Override
  public double cost(int state, int next) {
    checkState(state);
    try {
      double backingOff = 0;
      for (int history = state; ; history = shorter(history)) {
        int child = child(history, next);
        if (child != NONE) {
          return backingOff + cost.get(child);
        }
        backingOff += backoffCost.get(history);
      }
    } catch (IndexOutOfBoundsException e) {
      throw damaged(e);
    }
  }

  @Override
  public double take(int state, int next, NgramCursor cursor) {
    checkState(state);
    try {
      double total = 0;
      int history = state;
      int child = child(history, next);
      while (child == NONE) {
        total += backoffCost.get(history);
        history = shorter(history);
        child = child(history, next);
      }
      total += cost.get(child);

      // The next state is the longest suffix of that n-gram that is a history.
      int target = stateOf(child);
      while (target == NONE && history != ROOT) {
        history = shorter(history);
        child = child(history, next);
        target = child == NONE ? NONE : stateOf(child);
      }
      cursor.target = target == NONE ? ROOT : target;
      return total;
    } catch (IndexOutOfBoundsException e) {
      throw damaged(e);
    }
  }

  private void checkState(int state) {
    checkArgument(state >= 0 && state < suffix.size, "the model has no state %s", state);
  }

  private int child(int history, int next) {
    return history == ROOT
        ? next + 1
        : token.find(firstChild.get(history), firstChild.get(history + 1), next);
  }

  private int shorter(int history) {
    return Objects.checkIndex(suffix.get(history), history);
  }

  /** Returns a node's state if it is a history, or else {@link NgramTree#NONE}. */
  private int stateOf(int node) {
    int block = node / BLOCK;
    int bit = 1 << (node % BLOCK);
    int marked = block < marks.size ? marks.get(block) : 0;
    return (marked & bit) == 0
        ? NONE
        : Objects.checkIndex(ranks.get(block) + Integer.bitCount(marked & (bit - 1)), suffix.size);
  }

  @Override
  public NgramTree tree() {
    int nodes = token.size;
    int[] first = new int[nodes + 1];
    int[] tokens = new int[nodes];
    double[] costs = new double[nodes];
    double[] backoffCosts = new double[nodes];
    try {
      first[nodes] = nodes;
      for (int node = nodes - 1; node >= 0; node--) {
        int state = stateOf(node);
        first[node] = state == NONE ? first[node + 1] : firstChild.get(state);
        tokens[node] = token.get(node);
        costs[node] = cost.get(node);
        backoffCosts[node] = state == NONE ? 0 : backoffCost.get(state);
      }
      int beyond = 1;
      for (int n = 1; n <= order; n++) {
        beyond = first[beyond];
      }
      checkArgument(beyond == nodes && first[1] == tokenCount + 1);
      return new NgramTree(first, tokens, costs, backoffCosts);
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw damaged(e);
    }
  }

  private UncheckedIOException damaged(RuntimeException cause) {
    FormatException error = new FormatException(name, "is damaged: its n-grams are not a tree");
    error.initCause(cause);
    return new UncheckedIOException(error.getMessage(), error);
  }
}
