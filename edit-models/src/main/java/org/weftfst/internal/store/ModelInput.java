package org.weftfst.internal.store;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.ngram.NgramTree;

/** Reads the fields of a model file, checking each stored length against the bytes that remain. */
public final class ModelInput {
  public static final String NOT_A_CLASSIFIER =
      "is an edit model, not a classifier; make one with Classifier.trainer()";
  public static final String NOT_A_MODEL =
      "is a classifier, not an edit model; open it with Classifier.load(...)";

  /** The most bytes in one read, for which the JDK takes a native buffer of the same size. */
  private static final int PIECE = 1 << 16;

  private final ByteBuffer bytes;

  private ModelInput(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  /**
   * Checks a file's header and checksum, and has its body read.
   *
   * @param body reports a field that makes no sense by an {@link IllegalArgumentException}
   */
  public static <T> T read(InputStream stream, String name, Function<ModelInput, T> body)
      throws IOException {
    return read(stream, name, false, body);
  }

  /** Checks and reads a classifier's file. The body starts at the field after the kind. */
  public static <T> T readClassifier(InputStream stream, String name, Function<ModelInput, T> body)
      throws IOException {
    return read(stream, name, true, body);
  }

  private static <T> T read(
      InputStream stream, String name, boolean classifier, Function<ModelInput, T> body)
      throws IOException {
    InputStream in = InputFiles.content(stream, name);
    byte[] magic = ModelOutput.MAGIC.getBytes(UTF_8);
    if (!Arrays.equals(magic, in.readNBytes(magic.length))) {
      throw new FormatException(name, "is not a Weft " + (classifier ? "classifier" : "model"));
    }
    ByteBuffer bytes = rest(in);
    int end = bytes.limit() - Integer.BYTES;
    if (end < Integer.BYTES) {
      throw new FormatException(name, "is cut short");
    }
    int version = bytes.getInt();
    if (version != ModelOutput.VERSION) {
      throw new FormatException(
          name,
          version > ModelOutput.VERSION
              ? "has format version "
                  + version
                  + ", newer than this release's "
                  + ModelOutput.VERSION
                  + "; upgrade Weft"
              : "is damaged: there is no format version " + version);
    }
    CRC32C checksum = new CRC32C();
    checksum.update(magic);
    checksum.update(bytes.slice(0, end));
    if ((int) checksum.getValue() != bytes.getInt(end)) {
      throw new FormatException(name, "is damaged or cut short: its checksum does not match");
    }
    try {
      ModelInput fields = new ModelInput(bytes.limit(end).mark());
      if (fields.string().equals(ModelOutput.CLASSIFIER) != classifier) {
        throw new FormatException(name, classifier ? NOT_A_CLASSIFIER : NOT_A_MODEL);
      }
      if (!classifier) {
        bytes.reset();
      }
      T model = body.apply(fields);
      checkArgument(!bytes.hasRemaining(), "it has bytes past the model's end");
      return model;
    } catch (IllegalArgumentException | LimitExceededException e) {
      throw new FormatException(name, "cannot be loaded: " + e.getMessage());
    } catch (BufferUnderflowException e) {
      throw new FormatException(name, "cannot be loaded: it ends too soon");
    }
  }

  /** Reads to the end, into one array of the right size if the stream knows its length. */
  private static ByteBuffer rest(InputStream in) throws IOException {
    byte[] bytes = new byte[(int) Math.min(ModelOutput.MAX_BYTES, in.available() + 1L)];
    int length = 0;
    while (length < ModelOutput.MAX_BYTES) {
      if (length == bytes.length) {
        bytes = Arrays.copyOf(bytes, (int) Math.min(ModelOutput.MAX_BYTES, 2L * length));
      }
      int count = in.read(bytes, length, Math.min(PIECE, bytes.length - length));
      if (count < 0) {
        break;
      }
      length += count;
    }
    return ByteBuffer.wrap(bytes, 0, length);
  }

  /** Returns whether a model file comes next in a stream from {@link InputFiles#content}. */
  public static boolean isNext(InputStream in) throws IOException {
    return InputFiles.startsWith(in, ModelOutput.MAGIC.chars().toArray());
  }

  private int length(int bytesEach) {
    int length = bytes.getInt();
    checkArgument(
        length >= 0 && length <= bytes.remaining() / bytesEach,
        "a length of %s does not fit in it",
        length);
    return length;
  }

  /** Returns a view of the next bytes, and moves past them. */
  private ByteBuffer next(int count) {
    ByteBuffer field = bytes.slice(bytes.position(), count);
    bytes.position(bytes.position() + count);
    return field;
  }

  public String string() {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes())).toString();
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException("a string in it is not UTF-8", e);
    }
  }

  /** Reads an enum constant by name. Error messages call it {@code what}. */
  public <E extends Enum<E>> E choice(E[] choices, String what) {
    return choice(string(), choices, what);
  }

  /** Returns the enum constant with a name. */
  public static <E extends Enum<E>> E choice(String name, E[] choices, String what) {
    return Arrays.stream(choices)
        .filter(known -> known.name().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "this release has no \"" + name + "\" " + what + "; upgrade Weft"));
  }

  /** Returns a switch that was written as 0 or 1. Other values are kept for later releases. */
  public static boolean flag(int value) {
    checkArgument(value == 0 || value == 1, "this release has no option %s; upgrade Weft", value);
    return value == 1;
  }

  public byte[] bytes() {
    byte[] value = new byte[length(1)];
    bytes.get(value);
    return value;
  }

  public List<String> strings() {
    return Stream.generate(this::string).limit(length(Integer.BYTES)).toList();
  }

  public int[] ints() {
    int[] values = new int[length(Integer.BYTES)];
    next(values.length * Integer.BYTES).asIntBuffer().get(values);
    return values;
  }

  public long[] longs() {
    long[] values = new long[length(Long.BYTES)];
    next(values.length * Long.BYTES).asLongBuffer().get(values);
    return values;
  }

  public double[] doubles() {
    double[] values = new double[length(Double.BYTES)];
    next(values.length * Double.BYTES).asDoubleBuffer().get(values);
    return values;
  }

  public NgramTree ngrams() {
    return new NgramTree(ints(), ints(), doubles(), doubles());
  }
}
