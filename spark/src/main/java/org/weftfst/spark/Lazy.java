package org.weftfst.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * A value that travels as the way to make it, and is made once where it arrives. Spark keeps one
 * copy of a broadcast for each executor, so a broadcast one is made once for each. Kryo cannot send
 * a lambda, and is told to leave this class to Java.
 */
@DefaultSerializer(JavaSerializer.class)
final class Lazy<T> implements Serializable {
  private static final long serialVersionUID = 1;

  /** Makes the value. */
  interface Maker<T> extends Serializable {
    T make() throws IOException;
  }

  private final Maker<T> maker;
  private transient volatile @Nullable T value;

  /** Takes the value too, if it is at hand. */
  Lazy(Maker<T> maker, @Nullable T value) {
    this.maker = maker;
    this.value = value;
  }

  /** Wraps a value that Java can serialize, and that so travels as it is. */
  static <T> Lazy<T> of(T value) {
    return new Lazy<>(() -> value, value);
  }

  T get() {
    T made = value;
    return made == null ? make() : made;
  }

  private synchronized T make() {
    try {
      T made = value;
      made = made == null ? maker.make() : made;
      value = made;
      return made;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
