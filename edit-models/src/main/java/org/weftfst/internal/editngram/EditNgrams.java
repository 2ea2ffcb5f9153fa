package org.weftfst.internal.editngram;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.weftfst.internal.alphabet.Alphabet;
import org.weftfst.internal.ngram.KneserNey;
import org.weftfst.internal.ngram.NgramTree;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.internal.store.ModelOutput;

/**
 * An n-gram model of edit sequences, read from left to right or from right to left.
 *
 * @param inputs the symbols of x
 * @param outputs the symbols of y
 * @param chunks its edits, each in reading order whichever way the sequence goes
 * @param tree the n-grams
 */
public record EditNgrams(Alphabet inputs, Alphabet outputs, Chunks chunks, NgramTree tree) {
  /**
   * Raises the Kneser-Ney discounts. Training pairs share stems and endings, so their n-grams
   * repeat more often than those of new words do.
   */
  private static final double EXTRA_DISCOUNT = 0.2;

  /** Returns the model of some alignments, or of the same in reverse. */
  public static EditNgrams estimate(
      Alphabet inputs,
      Alphabet outputs,
      List<long[]> alignments,
      double[] counts,
      int order,
      boolean reversed) {
    Chunks chunks =
        new Chunks(
            alignments.stream()
                .flatMapToLong(Arrays::stream)
                .map(edit -> reversed ? mirrored(edit) : edit)
                .distinct()
                .sorted()
                .toArray(),
            inputs,
            outputs);
    List<int[]> sentences =
        alignments.stream()
            .map(
                edits ->
                    Arrays.stream(edits)
                        .mapToInt(edit -> chunks.token(reversed ? mirrored(edit) : edit))
                        .toArray())
            .map(tokens -> reversed ? IntArrays.reverse(tokens) : tokens)
            .toList();
    return new EditNgrams(
        inputs,
        outputs,
        chunks,
        KneserNey.estimate(sentences, counts, chunks.count(), order, EXTRA_DISCOUNT));
  }

  private static long mirrored(long edit) {
    return Chunks.edit(mirrored(Chunks.input(edit)), mirrored(Chunks.output(edit)));
  }

  private static int mirrored(int side) {
    return Chunks.length(side) < 2 ? side : Integer.rotateLeft(side, 16);
  }

  /** Returns the same model with x and y exchanged. */
  public EditNgrams inverse() {
    long[] swapped = Arrays.stream(chunks.edits).map(edit -> Long.rotateLeft(edit, 32)).toArray();
    return new EditNgrams(outputs, inputs, new Chunks(swapped, outputs, inputs), tree);
  }

  public static EditNgrams read(ModelInput in, Alphabet inputs, Alphabet outputs) {
    Chunks.requireSmall(inputs);
    Chunks.requireSmall(outputs);
    Chunks chunks = new Chunks(in.longs(), inputs, outputs);
    NgramTree tree = in.ngrams();
    checkArgument(tree.tokenCount() == chunks.count(), "its n-grams do not fit its edits");
    return new EditNgrams(inputs, outputs, chunks, tree);
  }

  public void write(ModelOutput out) throws IOException {
    out.longs(chunks.edits);
    out.ngrams(tree);
  }
}
