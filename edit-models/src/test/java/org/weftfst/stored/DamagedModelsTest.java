package org.weftfst.stored;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.classify.Classifier;
import org.weftfst.decode.Corrector;
import org.weftfst.decode.Rewriter;
import org.weftfst.edit.EditModel;
import org.weftfst.edit.JointModel;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.pairs.Pair;
import org.weftfst.testing.Mutations;

/** Even under a right checksum, a damaged file is refused by name or is a model that works. */
class DamagedModelsTest {
  private static final int TRIES = 100;

  /** Only a few damaged classifiers in a hundred load. */
  private static final int CLASSIFIER_TRIES = 1_000;

  private static final Lexicon WORDS = Lexicon.of(List.of("ab", "béa", "z"));

  private static byte[] damaged(byte[] bytes, Random random) {
    return Stored.sealed(Mutations.ofBinary(bytes, BIG_ENDIAN, random));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "scores.tsv", delimiter = '\t', numLinesToSkip = 1)
  void aDamagedModelIsRefusedOrWorks(String name) throws IOException {
    byte[] bytes = Stored.bytes(name);
    Random random = new Random(1);
    int loaded = 0;
    for (int i = 0; i < TRIES; i++) {
      try {
        use(Stored.model(damaged(bytes, random)));
        loaded++;
      } catch (FormatException e) {
        assertTrue(String.valueOf(e.getMessage()).startsWith("stored: "), e.getMessage());
      } catch (ArithmeticException | LimitExceededException e) {
        assertTrue(
            String.valueOf(e.getMessage()).matches(".*(diverge|overflow|hardly ever halts).*"),
            e.getMessage());
      }
    }
    assertTrue(loaded > 0 && loaded < TRIES, loaded + " loaded");
  }

  private static void use(EditModel model) throws IOException {
    assertFalse(Double.isNaN(model.distance("abz", "béq")), model.toString());
    assertFalse(Double.isNaN(model.align("abz", "béq").cost()));
    Corrector.of(model, WORDS)
        .correct("ba", 2)
        .forEach(word -> assertFalse(Double.isNaN(word.cost())));
    Rewriter.of(model).rewrite("ab", 2).forEach(y -> assertFalse(Double.isNaN(y.cost())));
    model.save(OutputStream.nullOutputStream());
  }

  @ParameterizedTest
  @ValueSource(strings = {"classifier-joint", "classifier-channel", "classifier-nearest"})
  void aDamagedClassifierIsRefusedOrWorks(String name) throws IOException {
    byte[] bytes = Stored.bytes(name);
    Random random = new Random(1);
    int checked = 0;
    for (int i = 0; i < CLASSIFIER_TRIES; i++) {
      try {
        var shares =
            Classifier.load(new ByteArrayInputStream(damaged(bytes, random)), name)
                .posteriors("bz")
                .values();
        shares.forEach(share -> assertTrue(share >= 0 && share <= 1));
        checked += shares.isEmpty() ? 0 : 1;
      } catch (FormatException e) {
        assertTrue(String.valueOf(e.getMessage()).startsWith(name + ": "), e.getMessage());
      }
    }
    assertTrue(
        checked >= 10 && checked < CLASSIFIER_TRIES, checked + " loaded and gave posteriors");
  }

  @ParameterizedTest
  @CsvFileSource(resources = "scores.tsv", delimiter = '\t', numLinesToSkip = 1)
  void aModelCutShortIsRefusedWithOrWithoutAChecksum(String name) throws IOException {
    byte[] bytes = Stored.bytes(name);
    for (int length = 16; length < bytes.length; length += 13) {
      byte[] cut = Arrays.copyOf(bytes, length);
      assertThrows(FormatException.class, () -> Stored.model(cut));
      assertThrows(FormatException.class, () -> Stored.model(Stored.sealed(cut)));
    }
  }

  @Test
  void anOptionOfALaterReleaseIsNotIgnored() throws IOException {
    byte[] bytes = Stored.bytes("length");
    ByteBuffer.wrap(bytes).putInt(bytes.length - 2 * Integer.BYTES, 2);
    FormatException refusal =
        assertThrows(FormatException.class, () -> Stored.model(Stored.sealed(bytes)));
    assertTrue(String.valueOf(refusal.getMessage()).contains("upgrade Weft"));
  }

  @Test
  void aSymbolThatUtf8CannotHoldIsNotSavedAsAnother() {
    EditModel model = JointModel.trainer().train(List.of(new Pair("\uD800", "a")));
    assertThrows(IllegalArgumentException.class, () -> model.save(OutputStream.nullOutputStream()));
  }
}
