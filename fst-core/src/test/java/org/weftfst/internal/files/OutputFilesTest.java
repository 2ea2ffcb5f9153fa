package org.weftfst.internal.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.weftfst.fixtures.Errors.assertFails;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
  @TempDir Path folder;

  @Test
  void aFileIsReplacedOnlyOnceTheNewOneIsWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    OutputFiles.write(
        file,
        out -> {
          out.write('x');
          out.flush();
          assertEquals("old", Files.readString(file));
        });
    assertEquals("x", Files.readString(file));
    assertArrayEquals(new String[] {"a"}, folder.toFile().list());
  }

  @Test
  void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    OutputFiles.Content failing =
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("disk full");
        };
    assertFails(IOException.class, "disk full", () -> OutputFiles.write(file, failing));
    assertEquals("old", Files.readString(file));
    assertArrayEquals(new String[] {"a"}, folder.toFile().list());
  }

  @Test
  void aLinkIsWrittenThrough() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "old");
    OutputFiles.write(
        Files.createSymbolicLink(folder.resolve("link"), file), out -> out.write('x'));
    assertEquals("x", Files.readString(file));
  }

  @Test
  void aPrivateFileStaysPrivate() throws IOException {
    Files.setPosixFilePermissions(
        Files.createFile(folder.resolve("a")), PosixFilePermissions.fromString("rw-------"));
    OutputFiles.write(folder.resolve("a"), out -> out.write('x'));
    assertEquals(
        "rw-------",
        PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("a"))));
  }

  @Test
  void aPlaceThatCannotBeWrittenIsNamed() {
    assertFails(IOException.class, "is a directory", () -> OutputFiles.checkWritable(folder));
    assertFails(
        IOException.class,
        "directory does not exist",
        () -> OutputFiles.checkWritable(folder.resolve("no/a")));
  }
}
