package org.weftfst.internal.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/**
 * Some temporary files, which closing removes. A JVM stopped by a signal closes nothing, so the
 * command line calls {@link #abandon} from a shutdown hook. The library installs no hook, because
 * an application may be saving from one of its own.
 */
public final class TemporaryFiles implements Closeable {
  private static final Set<TemporaryFiles> IN_USE = new HashSet<>();
  private static boolean abandoned;

  private final Closeable removal;

  private TemporaryFiles(Closeable removal) {
    this.removal = removal;
  }

  /** Creates a file, which must not exist. */
  static synchronized TemporaryFiles create(Path file) throws IOException {
    Files.createFile(file);
    return removedBy(() -> Files.deleteIfExists(file));
  }

  /** Registers an action that removes some files. It must be safe to run twice. */
  public static synchronized TemporaryFiles removedBy(Closeable removal) throws IOException {
    if (abandoned) {
      removal.close();
      throw new InterruptedIOException("interrupted");
    }
    TemporaryFiles files = new TemporaryFiles(removal);
    IN_USE.add(files);
    return files;
  }

  @Override
  public void close() throws IOException {
    synchronized (TemporaryFiles.class) {
      IN_USE.remove(this);
      removal.close();
    }
  }

  /** Removes all that are in use, and refuses any more. */
  public static synchronized void abandon() {
    abandoned = true;
    for (TemporaryFiles files : Set.copyOf(IN_USE)) {
      try {
        files.close();
      } catch (IOException e) {
        // The JVM is exiting, so this cannot be reported; go on to remove the other files.
      }
    }
  }
}
