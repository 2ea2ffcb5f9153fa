package org.weftfst.internal.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value for a task that may run on another machine. It travels as the fields of a model file, and
 * is read there once.
 */
public final class Parcel<T> implements Serializable {
  private static final long serialVersionUID = 1;

  /** Reads what the parcel's writer wrote. */
  public interface Reader<T> extends Function<ModelInput, T>, Serializable {}

  private final Reader<T> reader;
  private final transient ModelOutput.@Nullable Body writer;
  private transient @Nullable T value;

  /** Empty until it is first sent. */
  private byte[] bytes = {};

  /** Takes a writer whose first field is a string, as a model's kind is. */
  public Parcel(T value, ModelOutput.Body writer, Reader<T> reader) {
    this.value = value;
    this.writer = writer;
    this.reader = reader;
  }

  public synchronized T get() {
    if (value == null) {
      try {
        value = ModelInput.read(new ByteArrayInputStream(bytes), "a model in training", reader);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return value;
  }

  private synchronized void writeObject(ObjectOutputStream stream) throws IOException {
    if (writer != null && bytes.length == 0) {
      ByteArrayOutputStream written = new ByteArrayOutputStream();
      ModelOutput.write(written, writer);
      bytes = written.toByteArray();
    }
    stream.defaultWriteObject();
  }
}
