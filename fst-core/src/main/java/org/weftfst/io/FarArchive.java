package org.weftfst.io;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.MachineFormat;
import org.weftfst.internal.files.OutputFiles;
import org.weftfst.io.OpenFstBinary.Typed;

/**
 * One of OpenFst's FAR archives, in which Pynini and Thrax export grammars: machines of one arc
 * type, each under a key. It is immutable, and held in memory.
 *
 * <pre>{@code
 * Fst<Double> rule = FarArchive.read(file).get("TOKENIZE");
 * FarArchive.of(Map.of("TOKENIZE", rule)).write(copy);
 * }</pre>
 */
public final class FarArchive {
  /** The layout of the file. */
  public enum Type {
    /** The entries and then an index of them, which is OpenFst's default. */
    STTABLE(MachineFormat.STTABLE),

    /** The entries alone, which OpenFst can read from a pipe. */
    STLIST(MachineFormat.STLIST);

    private final MachineFormat format;

    Type(MachineFormat format) {
      this.format = format;
    }

    /** Returns OpenFst's name for this type. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A machine under its key.
   *
   * @param key its name, which is not empty
   * @param machine the machine, with its arc type
   */
  public record Entry(String key, Typed machine) {}

  /** The order of entries: that of their keys' UTF-8 bytes. */
  public static final Comparator<String> KEY_ORDER =
      Comparator.comparing(key -> key.getBytes(UTF_8), Arrays::compareUnsigned);

  private static final int VERSION = 1;
  private static final int KEYS_LISTED = 20;

  private final Type type;
  private final List<Entry> entries;

  private FarArchive(Type type, List<Entry> entries) {
    this.type = type;
    this.entries = List.copyOf(entries);
  }

  /**
   * Returns an sttable archive of tropical machines as {@code standard}, or log ones as {@code
   * log64}.
   */
  public static FarArchive of(Map<String, ? extends Fst<Double>> machines) {
    List<Entry> entries = new ArrayList<>();
    machines.forEach(
        (key, fst) ->
            entries.add(new Entry(key, OpenFstBinary.typed(fst, OpenFstBinary.usualType(fst)))));
    return of(Type.STTABLE, entries);
  }

  /**
   * Returns an archive of some entries, sorted by key. As in OpenFst, a key may repeat.
   *
   * @throws IllegalArgumentException if a key is empty, or the arc types differ
   */
  public static FarArchive of(Type type, List<Entry> entries) {
    for (Entry entry : entries) {
      Entry first = entries.get(0);
      checkArgument(!entry.key.isEmpty(), "a key of a FAR archive cannot be empty");
      checkArgument(
          entry.machine.arcType() == first.machine.arcType(),
          "a FAR archive has one arc type, but %s is %s and %s is %s",
          Fields.quote(first.key),
          first.machine.arcType(),
          Fields.quote(entry.key),
          entry.machine.arcType());
    }
    return new FarArchive(
        type, entries.stream().sorted(Comparator.comparing(Entry::key, KEY_ORDER)).toList());
  }

  /**
   * Returns the archive in a file of either type, gzipped or not.
   *
   * @throws FormatException if it is damaged, or has a machine that {@link OpenFstBinary} refuses
   */
  public static FarArchive read(Path file) throws IOException {
    try (InputStream in = InputFiles.open(file)) {
      return read(in, file.toString());
    }
  }

  /** Returns the archive that is the rest of a stream, which errors call by the name given. */
  public static FarArchive read(InputStream stream, String name) throws IOException {
    InputStream content = InputFiles.content(stream, name);
    MachineFormat format = MachineFormat.of(content);
    if (!format.isArchive()) {
      throw new FormatException(
          name,
          format == MachineFormat.OPENFST
              ? "is one machine, not a FAR archive"
              : "is not a FAR archive");
    }
    Type type = format == MachineFormat.STTABLE ? Type.STTABLE : Type.STLIST;
    BinaryInput in = new BinaryInput(content, name, BinaryInput.UNKNOWN_LENGTH);
    in.skip(Integer.BYTES);
    int version = in.readInt();
    if (version != VERSION) {
      throw in.error("version " + version + " of the " + type + " format is not supported, only 1");
    }

    List<Entry> entries = new ArrayList<>();
    LongArrayList positions = new LongArrayList();
    while (!isAtEnd(in, type, entries.size())) {
      positions.add(in.position());
      entries.add(readEntry(in, entries));
    }
    if (type == Type.STLIST) {
      in.skip(Integer.BYTES);
    } else {
      for (long expected : index(positions)) {
        if (in.readLong() != expected) {
          throw in.error("is damaged: its index does not match its entries");
        }
      }
    }
    in.requireEnd();
    return new FarArchive(type, entries);
  }

  /**
   * A list ends with an empty key. A table's index begins with the count of entries in 64 bits,
   * which no entry does unless its key begins with four NULs.
   */
  private static boolean isAtEnd(BinaryInput in, Type type, int count) throws IOException {
    ByteBuffer next = in.next(type == Type.STLIST ? Integer.BYTES : Long.BYTES);
    return type == Type.STLIST
        ? next.getInt(next.position()) == 0
        : next.getLong(next.position()) == count;
  }

  private static Entry readEntry(BinaryInput in, List<Entry> earlier) throws IOException {
    String key = in.readString("a key");
    Entry last = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
    if (key.isEmpty() || (last != null && KEY_ORDER.compare(last.key, key) > 0)) {
      throw in.error("is damaged: the key " + Fields.quote(key) + " is out of order");
    }

    in.enter("entry " + Fields.quote(key) + ": ");
    Typed machine = BinaryReader.readPart(in);
    if (last != null && last.machine.arcType() != machine.arcType()) {
      throw in.error(
          "has the arc type " + machine.arcType() + ", and the others " + last.machine.arcType());
    }
    in.enter("");
    return new Entry(key, machine);
  }

  /** Returns a table's last numbers: where each entry begins, between two copies of their count. */
  private static long[] index(LongArrayList positions) {
    LongArrayList index = LongArrayList.of(positions.size());
    index.addAll(positions);
    index.add(positions.size());
    return index.toLongArray();
  }

  /** Returns the layout that it was read from, or is to be written in. */
  public Type type() {
    return type;
  }

  /** Returns the entries, in the order of their keys. */
  public List<Entry> entries() {
    return entries;
  }

  /**
   * Returns the first machine under a key.
   *
   * @throws IllegalArgumentException if there is none; the message lists the keys
   */
  public StoredFst<Double> get(String key) {
    for (Entry entry : entries) {
      if (entry.key.equals(key)) {
        return entry.machine.fst();
      }
    }
    throw new IllegalArgumentException("there is no key " + Fields.quote(key) + " in the " + this);
  }

  /** As {@link #write(OutputStream)}. A failure leaves an old file whole. */
  public void write(Path file) throws IOException {
    OutputFiles.write(file, this::write);
  }

  /** Writes the archive, with each machine in the vector layout. The stream stays open. */
  public void write(OutputStream stream) throws IOException {
    BinaryOutput out = new BinaryOutput(stream);
    out.writeInt(type.format.magic);
    out.writeInt(VERSION);
    LongArrayList positions = new LongArrayList();
    for (Entry entry : entries) {
      positions.add(out.position());
      out.writeString(entry.key);
      OpenFstBinary.write(entry.machine, out);
    }

    if (type == Type.STLIST) {
      out.writeString("");
    } else {
      for (long number : index(positions)) {
        out.writeLong(number);
      }
    }
    out.flush();
  }

  /** Returns a description that lists the first keys. */
  @Override
  public String toString() {
    return entries.isEmpty()
        ? "empty FAR archive"
        : entries.stream()
            .limit(KEYS_LISTED)
            .map(entry -> Fields.quote(entry.key))
            .collect(
                Collectors.joining(
                    ", ",
                    "FAR archive of ",
                    entries.size() > KEYS_LISTED
                        ? " and " + (entries.size() - KEYS_LISTED) + " more"
                        : ""));
  }
}
