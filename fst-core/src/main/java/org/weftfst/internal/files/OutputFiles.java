package org.weftfst.internal.files;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Writes files so that a failure midway leaves the old file whole. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Produces a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Fails now if {@link #write} is bound to, so that no long work is done for nothing. */
  public static void checkWritable(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a directory, not a file");
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new FileSystemException(file.toString(), null, "its directory does not exist");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new AccessDeniedException(file.toString());
    }
  }

  /** Writes to a temporary file and renames it. A device or pipe is written in place. */
  public static void write(Path file, Content content) throws IOException {
    checkWritable(file);
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      fill(Files.newOutputStream(file), content);
      return;
    }
    Path real = Files.exists(file) ? file.toRealPath() : file;
    Path temporary =
        real.resolveSibling(
            ".weft-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    try {
      Files.createFile(temporary);
      if (Files.exists(real)
          && real.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        keepPermissions(real, temporary);
      }
      fill(Files.newOutputStream(temporary), content);
      Files.move(temporary, real, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static void keepPermissions(Path old, Path replacement) throws IOException {
    // Some mounted file systems give all files one mode and refuse to set it.
    Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(old);
    if (!permissions.equals(Files.getPosixFilePermissions(replacement))) {
      Files.setPosixFilePermissions(replacement, permissions);
    }
  }

  private static void fill(OutputStream stream, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(stream, 1 << 16)) {
      content.writeTo(out);
    }
  }
}
