package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.io.FarArchive;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.ops.Fsts;
import org.weftfst.testing.Available;
import org.weftfst.testing.Shell;

class FarCommandTest {
  /** Fails unless two folders hold machines of the same names, arcs and tables. */
  private static final String SAME =
      "diff <(ls ours) <(ls theirs); for f in $(ls theirs); do"
          + " diff <(fstprint ours/$f; fstinfo ours/$f | sed -n 2,4p)"
          + " <(fstprint theirs/$f; fstinfo theirs/$f | sed -n 2,4p); done; ls ours | wc -l";

  @TempDir Path path;

  private Run far(String command) {
    return Run.weft("", (Object[]) ("far " + command.replace("@", path + "/")).split(" ", -1));
  }

  private String shell(String script) {
    Available.program("farcreate");
    return Shell.run(path, script);
  }

  private int extractBothWays(String ours, String theirs, String flags) {
    shell(
        "rm -rf ours theirs; mkdir ours theirs; farextract --filename_prefix=theirs/ "
            + flags
            + theirs);
    far("extract --filename_prefix=@ours/ " + flags + ours).succeeds();
    return Integer.parseInt(shell(SAME).strip());
  }

  @ParameterizedTest
  @ValueSource(strings = {"strings.sttable.far", "test1.sttable.far", "test2.stlist.far"})
  void openFstsArchivesAreExtractedAndCountedAsItsToolsDo(String name) {
    String file = Available.data("grammars/far/" + name).toString();
    assertTrue(extractBothWays(file, file, "") >= 3);
    for (String flags : new String[] {"", "--list_fsts ", "--end_key=test1-02.fst "}) {
      if (!(name.contains("stlist") && flags.contains("key"))) {
        assertEquals(
            shell("farinfo " + flags + file), far("info " + flags + file).succeeds().out());
      }
    }
  }

  @Test
  void anEmptyArchiveHasNoMachines() {
    Path file = Available.data("grammars/far/empty.sttable.far");
    assertTrue(far("info " + file).succeeds().out().matches("(?s).*# of FSTs +0\n.*"));
    Run.weft("a", "rewrite", "--fst", file).fails(1, "is an empty FAR archive");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sttable", "stlist"})
  void eachReadsWhatTheOtherCreates(String type) {
    shell(
        """
        printf '<eps> 0\\nx 1\\n' >my.syms
        printf '0 1 x x 0.5\\n1\\n' | fstcompile --{i,o}symbols=my.syms --keep_{i,o}symbols >a
        printf '0 0 7 8\\n0 2\\n' | fstcompile | fstconvert --fst_type=const >b
        fstcompile </dev/null >c
        """);
    String flags = "--far_type=" + type + " --key_prefix=k ";
    shell("farcreate " + flags + "a b c theirs.far");
    far("create " + flags + "@c @a @b @ours.far").succeeds();

    assertEquals(3, extractBothWays("@theirs.far", "ours.far", ""));
    assertEquals(3, extractBothWays("@ours.far", "theirs.far", "--generate_filenames=2 "));
    assertTrue(shell("farinfo ours.far").contains(type));
    if (type.equals("sttable")) {
      assertEquals(2, extractBothWays("@theirs.far", "ours.far", "--keys=kb-kc "));
      assertEquals(2, extractBothWays("@theirs.far", "ours.far", "--keys=kc,ka "));
      shell("farcreate --fst_align a b aligned.far");
      assertEquals(2, extractBothWays("@aligned.far", "aligned.far", ""));
    }
  }

  @Test
  void nothingIsOverwrittenByMistake() throws IOException {
    OpenFstBinary.write(Fsts.acceptor("a"), path.resolve("a"));
    OpenFstBinary.write(Fsts.acceptor("b"), path.resolve("b"));
    far("create @a @b").fails(1, "is a machine, which would be lost");
    far("create @a @a @twice.far").succeeds();
    far("extract --filename_prefix=@x @twice.far").fails(1, "comes twice");
    far("extract --keys=z @twice.far").fails(1, "no key or range \"z\"");

    FarArchive.of(Map.of("../out", Fsts.acceptor("a"))).write(path.resolve("up.far"));
    Files.createDirectory(path.resolve("in"));
    far("extract --filename_prefix=@in/ @up.far").fails(1, "is no file name");
    assertFalse(Files.exists(path.resolve("out")));
  }

  @Test
  void anArchiveGivenAsAMachineIsNamed() throws IOException {
    Path file = path.resolve("g.far");
    FarArchive.of(Map.of("A", Fsts.acceptor("a"))).write(file);
    String advice = "is a FAR archive, not one machine; take its machines out with 'weft far";
    Run.weft("", "fst", "print", file).fails(1, advice);
    Run.weft("", "draw", file).fails(1, advice);
    Run.weft("a\tb", "score", file).fails(1, advice);

    far("extract --filename_prefix=@ @g.far").succeeds();
    far("info @A").fails(1, "is one machine, not a FAR archive");
  }
}
