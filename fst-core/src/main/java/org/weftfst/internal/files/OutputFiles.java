package org.weftfst.internal.files;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Writes files so that a failure or a power cut leaves the old file or the new one, whole. */
public final class OutputFiles {
  private static final int MAX_LINKS = 40;

  private OutputFiles() {}

  /** Produces a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Throws if {@link #write} would surely fail, so that a caller can check before long work. */
  public static void checkWritable(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "is a directory, not a file");
    }
    Path folder = real(file).getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new FileSystemException(file.toString(), null, "its directory does not exist");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    if (!isDevice(file) && !Files.isWritable(real(file).resolveSibling("."))) {
      throw new FileSystemException(file.toString(), null, "its directory cannot be written to");
    }
  }

  /** A name such as /dev/stdout is a device even if a shell has pointed it at a file. */
  private static boolean isDevice(Path file) throws IOException {
    return Files.exists(file) && !Files.isRegularFile(real(file), LinkOption.NOFOLLOW_LINKS);
  }

  /**
   * Follows links, even to a file not yet there, but not those that stand for an open descriptor.
   */
  private static Path real(Path file) throws IOException {
    Path path = file.toAbsolutePath();
    for (int links = 0;
        Files.isSymbolicLink(path) && !path.resolveSibling(".").toRealPath().startsWith("/proc");
        links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(file.toString(), null, "is a link that leads back to itself");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return path;
  }

  /**
   * Writes to a temporary file, forces it to the disk and renames it. A device or pipe is written
   * in place.
   */
  public static void write(Path file, Content content) throws IOException {
    checkWritable(file);
    if (isDevice(file)) {
      fill(file, file, content);
      return;
    }
    Path real = real(file);
    Path temporary =
        real.resolveSibling(
            ".weft-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    TemporaryFiles created = TemporaryFiles.create(temporary);
    try (created) {
      if (Files.exists(real)
          && real.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        keepPermissions(real, temporary);
        keepOwner(real, temporary);
      }
      fill(temporary, file, content);
      try {
        force(temporary, StandardOpenOption.WRITE);
      } catch (IOException e) {
        throw new IOException(file + ": could not be forced to the disk (" + e + ")", e);
      }
      Files.move(temporary, real, ATOMIC_MOVE);
    }
    try {
      force(real.resolveSibling("."), StandardOpenOption.READ);
    } catch (IOException expected) {
      // Windows cannot open a directory. A power cut may then undo the rename, but tears no file.
    }
  }

  private static void force(Path path, StandardOpenOption access) throws IOException {
    // An interrupt would close the channel, and a cancelled task may be saving what it has.
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(path, access)) {
      channel.force(true);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static void keepPermissions(Path old, Path replacement) throws IOException {
    // Some mounted file systems give all files one mode and refuse to set it.
    Set<PosixFilePermission> permissions = Files.getPosixFilePermissions(old);
    if (!permissions.equals(Files.getPosixFilePermissions(replacement))) {
      Files.setPosixFilePermissions(replacement, permissions);
    }
  }

  private static void keepOwner(Path old, Path replacement) throws IOException {
    PosixFileAttributes before = Files.readAttributes(old, PosixFileAttributes.class);
    PosixFileAttributeView view =
        Files.getFileAttributeView(replacement, PosixFileAttributeView.class);
    try {
      view.setGroup(before.group());
      view.setOwner(before.owner());
    } catch (FileSystemException expected) {
      // Only a privileged user may give a file away.
    }
  }

  /** Adds the file's name to errors, as the system's message for a full disk lacks it. */
  private static final class FileNamingStream extends FilterOutputStream {
    private final Path name;

    FileNamingStream(OutputStream out, Path name) {
      super(out);
      this.name = name;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        throw new IOException(name + ": " + e.getMessage(), e);
      }
    }
  }

  /** Writes to an existing file. Creating it could restore one that a shutdown hook deleted. */
  private static void fill(Path file, Path name, Content content) throws IOException {
    OutputStream stream =
        new FileNamingStream(Files.newOutputStream(file, StandardOpenOption.APPEND), name);
    try (OutputStream out = new BufferedOutputStream(stream, 1 << 16)) {
      content.writeTo(out);
    }
  }
}
