package org.weftfst.lm;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.ngram.NgramCursor;
import org.weftfst.symbols.Tokenizer;
import org.weftfst.text.ReadOptions;

class BinaryModelsTest {
  @TempDir Path folder;

  static byte[] saved(LanguageModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    model.save(out);
    return out.toByteArray();
  }

  static LanguageModel read(byte[] bytes) throws IOException {
    return LanguageModel.read(
        new ByteArrayInputStream(bytes), "m", ReadOptions.defaults().notices(notice -> {}));
  }

  /** Sentences of words whose frequencies fall with their rank. */
  static List<List<String>> text(int seed, int sentences, int words) {
    Random random = new Random(seed);
    return Stream.generate(
            () ->
                random
                    .doubles(1 + random.nextInt(12))
                    .mapToObj(share -> "w" + (int) Math.pow(words + 1, share))
                    .toList())
        .limit(sentences)
        .toList();
  }

  private static byte[] stored() throws IOException {
    try (InputStream in = BinaryModelsTest.class.getResourceAsStream("version1.lm")) {
      return requireNonNull(in).readAllBytes();
    }
  }

  private static byte[] withChecksum(byte[] bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, 0, bytes.length - 4);
    ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).putInt(bytes.length - 4, (int) checksum.getValue());
    return bytes;
  }

  private static String refusal(byte[] bytes) {
    return String.valueOf(assertThrows(FormatException.class, () -> read(bytes)).getMessage());
  }

  /**
   * The file was compiled from these log probabilities and backoff weights: {@code </s>} -1; {@code
   * <s>} -99, -0.5; a -0.5, -0.25; é -0.75; {@code <space>} -2; {@code <s>} a -0.25, -0.125; a é
   * -0.375; {@code <s>} a é -0.0625.
   */
  @Test
  void aFileOfVersionOneKeepsItsScores() throws IOException {
    LanguageModel model = read(stored());
    assertEquals(3, model.order());
    assertEquals((147 + 37 + 589) / 256.0, model.cost(List.of("a", "é")));
    assertEquals(
        (147 + 74 + 147 + 1179 + 295 + 221 + 589) / 256.0, model.cost(model.split("a aé")));
    assertEquals(Double.POSITIVE_INFINITY, model.cost(List.of("b")));
  }

  @Test
  void aMappedModelIsSmallAndWithinItsRoundingOnEveryThread() throws IOException {
    for (int order : List.of(2, 3, 5)) {
      LanguageModel exact = LanguageModel.estimate(text(1, 8000, 2000), order);
      Path file = folder.resolve(order + ".lm");
      exact.save(file);
      assertTrue(Files.size(file) <= 8L * exact.ngramCount(), Files.size(file) + " bytes");
      LanguageModel model = LanguageModel.load(file);
      assertEquals(exact.ngramCount(), model.ngramCount());
      assertArrayEquals(Files.readAllBytes(file), saved(model));
      Stream.concat(text(1, 500, 2000).stream(), text(2, 500, 3000).stream())
          .parallel()
          .forEach(sentence -> assertClose(exact, model, sentence));
    }
  }

  private static void assertClose(LanguageModel exact, LanguageModel model, List<String> words) {
    NgramCursor cursor = NgramCursor.of(model);
    int theirs = exact.start();
    int ours = model.start();
    for (String word : words) {
      int label = exact.label(word);
      assertEquals(exact.cost(theirs, label), model.cost(ours, label), exact.order() / 512.0);
      assertEquals(model.cost(ours, label), cursor.take(ours, label));
      theirs = exact.next(theirs, label);
      ours = model.next(ours, label);
      assertEquals(ours, cursor.target);
    }
    assertEquals(exact.endCost(theirs), model.endCost(ours), exact.order() / 512.0);
  }

  @Test
  void anOutlierSpoilsNoOtherCost() throws IOException {
    String arpa = "\\data\\\nngram 1=3\n\\1-grams:\n-0.3 </s>\n-1e307 a\n-123456.789 b\n\\end\\";
    LanguageModel exact = read(arpa.getBytes(UTF_8));
    for (String word : List.of("a", "b")) {
      assertClose(exact, read(saved(exact)), List.of(word));
    }
  }

  @Test
  void anyWordAndTheWayOfSplittingSurvive() throws IOException {
    List<String> words = List.of(" ", "\n", "\0", "a b", "<U+0020>", "\ud800", "😀", "e\u0301");
    LanguageModel model = LanguageModel.estimate(List.of(words), 20);
    assertEquals(model.symbols(), read(saved(model)).symbols());
    assertEquals(20, read(saved(model)).order());
    for (Tokenizer tokens : new Tokenizer[] {Tokenizer.CHARS, Tokenizer.SPACES}) {
      model = LanguageModel.estimate(new ByteArrayInputStream(new byte[] {'a'}), "t", tokens, 2);
      assertEquals(tokens.split("a bc"), read(saved(model)).split("a bc"));
    }
  }

  @Test
  void aFileThatCannotBeMappedIsRead() throws IOException {
    LanguageModel model = read(stored());
    try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("z"), Map.of("create", true))) {
      for (Path file : List.of(folder.resolve("m.gz"), zip.getPath("m"))) {
        if (file.toString().endsWith(".gz")) {
          model.save(file);
        } else {
          Files.write(file, stored());
        }
        assertArrayEquals(stored(), saved(LanguageModel.read(file)));
        assertArrayEquals(stored(), saved(LanguageModel.load(file)));
      }
    }
  }

  @Test
  void aMappedModelOutlivesTheReplacementOfItsFile() throws IOException {
    Path file = folder.resolve("m");
    LanguageModel.estimate(text(3, 500, 200), 3).save(file);
    byte[] before = Files.readAllBytes(file);
    LanguageModel mapped = LanguageModel.load(file);
    mapped.save(file);
    assertArrayEquals(before, Files.readAllBytes(file));
    read(stored()).save(file);
    assertArrayEquals(before, saved(mapped));
  }

  @Test
  void everyCutAndEveryChangedByteIsRefused() throws IOException {
    byte[] good = stored();
    for (int at = 0; at < good.length; at++) {
      byte[] changed = good.clone();
      changed[at] ^= (byte) (1 << (at % 8));
      for (byte[] bad : List.of(changed, Arrays.copyOf(good, at))) {
        assertTrue(refusal(bad).startsWith("m:"));
        Path file = Files.write(folder.resolve(at + "-" + bad.length), bad);
        assertThrows(FormatException.class, () -> LanguageModel.load(file));
      }
    }
    assertTrue(refusal(Arrays.copyOf(good, good.length + 1)).contains("checksum"));
  }

  @Test
  void aNewerFileAndAHugeOneAreRefusedAsSuch() throws IOException {
    byte[] newer = stored();
    newer[8] = 2;
    assertTrue(refusal(withChecksum(newer)).contains("version 2, but this release reads up to 1"));
    Path file = Files.write(folder.resolve("huge"), stored());
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(1L << 31);
    }
    Exception refused = assertThrows(FormatException.class, () -> LanguageModel.read(file));
    assertTrue(String.valueOf(refused.getMessage()).contains("over 2 GB"));
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void nonsenseWithAGoodChecksumWorksOrIsCalledDamaged() throws IOException {
    Random random = new Random(4);
    byte[] good = saved(LanguageModel.estimate(text(4, 12, 4), 4));
    int[] outcomes = new int[3];
    for (int trial = 0; trial < 4000; trial++) {
      byte[] bad = good.clone();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        bad[12 + random.nextInt(bad.length - 12)] = (byte) (random.nextInt() >> random.nextInt(32));
      }
      try {
        use(read(withChecksum(bad)));
        outcomes[0]++;
      } catch (FormatException | UncheckedIOException e) {
        assertTrue(String.valueOf(e.getMessage()).startsWith("m: is damaged: "), e.getMessage());
        outcomes[e instanceof FormatException ? 1 : 2]++;
      }
    }
    assertTrue(IntStream.of(outcomes).allMatch(count -> count > 100), Arrays.toString(outcomes));
  }

  private static void use(LanguageModel model) throws IOException {
    text(4, 12, 4).forEach(model::cost);
    model.write(OutputStream.nullOutputStream());
    model.save(OutputStream.nullOutputStream());
    model.toFst();
    model.prune(0.01).cost(List.of("w1"));
  }
}
