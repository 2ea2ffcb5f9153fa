package org.weftfst.lm;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.CountingOutputStream;
import com.google.common.io.LittleEndianDataOutputStream;
import java.io.BufferedOutputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.ngram.NgramTree;
import org.weftfst.internal.ngram.PackedNgrams;
import org.weftfst.symbols.SymbolTable;
import org.weftfst.symbols.Tokenizer;

/**
 * Weft's binary file of a language model. It is little-endian: the magic; ints for the version, the
 * order, how the text was split and the length of the words; the words after {@code <unk>} in
 * UTF-8, spelled as in an ARPA file and each ended by a line feed; the {@link PackedNgrams}; and
 * the CRC-32C of all that.
 */
final class BinaryModels {
  private static final String MAGIC = "\211WeftLM\n";
  private static final int VERSION = 1;

  /** What one buffer holds. */
  private static final int MAX_BYTES = Integer.MAX_VALUE - 16;

  private static final String TOO_LARGE = "over 2 GB, the limit of a binary language model";

  /** How the text was split, by its number from 1. 0 means that this is not known. */
  private static final Tokenizer[] SOURCES = {Tokenizer.CHARS, Tokenizer.SPACES};

  private BinaryModels() {}

  static void write(
      NgramTree tree,
      SymbolTable symbols,
      int order,
      @Nullable Tokenizer source,
      OutputStream stream)
      throws IOException {
    StringBuilder words = new StringBuilder();
    for (int label = Vocabulary.UNKNOWN_LABEL + 1; label < symbols.size(); label++) {
      words.append(ArpaWords.spell(symbols.symbol(label).orElseThrow())).append('\n');
    }
    byte[] spelled = words.toString().getBytes(UTF_8);
    CountingOutputStream counted = new CountingOutputStream(new BufferedOutputStream(stream));
    CheckedOutputStream checked = new CheckedOutputStream(counted, new CRC32C());
    DataOutput out = new LittleEndianDataOutputStream(checked);
    out.write(MAGIC.getBytes(ISO_8859_1));
    out.writeInt(VERSION);
    out.writeInt(order);
    out.writeInt(Arrays.asList(SOURCES).indexOf(source) + 1);
    out.writeInt(spelled.length);
    out.write(spelled);
    PackedNgrams.write(tree, out);
    if (counted.getCount() + Integer.BYTES > MAX_BYTES) {
      throw new LimitExceededException("the file would be " + TOO_LARGE + "; prune the model");
    }
    out.writeInt((int) checked.getChecksum().getValue());
    checked.flush();
  }

  /** Returns whether a binary model comes next in a stream that can be reset, and rewinds it. */
  static boolean isNext(InputStream in) throws IOException {
    in.mark(MAGIC.length());
    boolean found = takeMagic(in);
    in.reset();
    return found;
  }

  private static boolean takeMagic(InputStream in) throws IOException {
    return new String(in.readNBytes(MAGIC.length()), ISO_8859_1).equals(MAGIC);
  }

  /** Returns whether a file is a binary model that can be mapped. It takes nothing from a pipe. */
  static boolean canMap(Path file) throws IOException {
    if (!file.getFileSystem().equals(FileSystems.getDefault()) || !Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return takeMagic(in);
    }
  }

  static LanguageModel map(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      if (size > MAX_BYTES) {
        throw new FormatException(file.toString(), "is " + TOO_LARGE);
      }
      return open(channel.map(FileChannel.MapMode.READ_ONLY, 0, size), file.toString());
    }
  }

  static LanguageModel read(InputStream in, String name) throws IOException {
    // A file or a jar's entry knows its length. The byte to spare finds its end without growing.
    byte[] bytes = new byte[(int) Math.min(MAX_BYTES, in.available() + 1L)];
    int size = in.readNBytes(bytes, 0, bytes.length);
    while (size == bytes.length && size < MAX_BYTES) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(MAX_BYTES, 2L * size));
      size += in.readNBytes(bytes, size, bytes.length - size);
    }
    if (size == MAX_BYTES && in.read() >= 0) {
      throw new FormatException(name, "is " + TOO_LARGE);
    }
    return open(ByteBuffer.wrap(bytes, 0, size), name);
  }

  private static LanguageModel open(ByteBuffer bytes, String name) throws FormatException {
    int end = bytes.order(LITTLE_ENDIAN).limit() - Integer.BYTES;
    if (end < MAGIC.length() + Integer.BYTES) {
      throw new FormatException(name, "is cut short");
    }
    int version = bytes.position(MAGIC.length()).getInt();
    if (version > VERSION) {
      throw new FormatException(
          name,
          "is a language model of format version %s, but this release reads up to %s; upgrade Weft"
              .formatted(version, VERSION));
    }
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.slice(0, end));
    if ((int) checksum.getValue() != bytes.getInt(end)) {
      throw new FormatException(name, "is damaged or cut short: its checksum does not match");
    }
    try {
      checkArgument(version == VERSION, "there is no format version %s", version);
      return fields(bytes.limit(end), name);
    } catch (IllegalArgumentException e) {
      throw new FormatException(name, "is damaged: " + e.getMessage());
    } catch (BufferUnderflowException e) {
      throw new FormatException(name, "is damaged: it ends too soon");
    }
  }

  private static LanguageModel fields(ByteBuffer bytes, String name) {
    int order = bytes.getInt();
    int source = bytes.getInt();
    int length = bytes.getInt();
    checkArgument(
        order >= 1
            && order <= Corpus.HIGHEST_ORDER
            && source >= 0
            && source <= SOURCES.length
            && length >= 0
            && length <= bytes.remaining(),
        "its header makes no sense");
    byte[] spelled = new byte[length];
    bytes.get(spelled);
    SymbolTable symbols = symbols(new String(spelled, UTF_8));
    PackedNgrams ngrams = new PackedNgrams(bytes, name, Vocabulary.token(symbols.size()), order);
    checkArgument(!bytes.hasRemaining(), "it has bytes past the model's end");
    return new LanguageModel(ngrams, symbols, order, source == 0 ? null : SOURCES[source - 1]);
  }

  private static SymbolTable symbols(String words) {
    List<String> all = new ArrayList<>();
    all.add(LanguageModel.UNKNOWN);
    for (int from = 0; from < words.length(); ) {
      from = addWord(words, from, all);
    }
    SymbolTable symbols = SymbolTable.of(all);
    checkArgument(
        symbols.size() == all.size() + 1
            && symbols.find(Vocabulary.START) == SymbolTable.NO_LABEL
            && symbols.find(Vocabulary.END) == SymbolTable.NO_LABEL,
        "a word is empty, repeated or reserved");
    return symbols;
  }

  /** Returns where the next word begins. As a method it is compiled long before its loop is. */
  private static int addWord(String words, int from, List<String> all) {
    int to = words.indexOf('\n', from);
    checkArgument(to >= 0, "its last word has no end");
    all.add(ArpaWords.parse(words.substring(from, to)));
    return to + 1;
  }
}
