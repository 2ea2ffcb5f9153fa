package org.weftfst.internal.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.fixtures.Errors.assertFails;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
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

  @Test
  void aLinkToAFileNotYetThereIsFollowed() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("store"));
    OutputFiles.write(link, out -> out.write('x'));
    assertEquals("x", Files.readString(folder.resolve("store")));
    assertEquals(Path.of("store"), Files.readSymbolicLink(link));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aDescriptorsNameAddsToTheFileThatIsOpenThere() throws IOException {
    Path log = Files.writeString(folder.resolve("log"), "old").toRealPath();
    try (InputStream open = Files.newInputStream(log);
        Stream<Path> descriptors = Files.list(Path.of("/dev/fd"))) {
      for (Path descriptor : descriptors.toList()) {
        if (Files.exists(descriptor) && Files.isSameFile(descriptor, log)) {
          OutputFiles.write(descriptor, out -> out.write('x'));
        }
      }
      assertEquals("oldx", new String(open.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  @Test
  void anInterruptedThreadStillSaves() throws IOException {
    Thread.currentThread().interrupt();
    try {
      OutputFiles.write(folder.resolve("a"), out -> out.write('x'));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertEquals("x", Files.readString(folder.resolve("a")));
  }

  @Test
  void theFileIsForcedBeforeTheRenameAndItsDirectoryAfter() throws IOException {
    Path log = folder.resolve("forces.jfr");
    Path saves = Files.createDirectory(folder.resolve("saves"));
    try (Recording recording = new Recording()) {
      recording.enable("jdk.FileForce").withoutThreshold();
      recording.start();
      OutputFiles.write(saves.resolve("a"), out -> out.write('x'));
      recording.dump(log);
    }
    assertEquals(
        List.of(".weft-.tmp", "."),
        RecordingFile.readAllEvents(log).stream()
            .sorted(Comparator.comparing(RecordedEvent::getStartTime))
            .map(event -> Path.of(event.getString("path")))
            .filter(path -> path.startsWith(saves))
            .map(path -> path.getFileName().toString().replaceAll("-\\w+", "-"))
            .toList());
  }
}
