package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.cli.command.Console;

/** What {@code weft fst} does with its files and flags, and where it departs from OpenFst. */
class FstCommandsTest {
  private static final String SPELLED =
      "--isymbols=@ab --osymbols=@ab --keep_isymbols --keep_osymbols";

  @TempDir Path path;

  private FstFolder folder() {
    return new FstFolder(path);
  }

  @BeforeEach
  void compileMachines() throws IOException {
    Files.writeString(path.resolve("ab"), "<eps> 0\na 1\nb 2\n");
    Files.writeString(path.resolve("ba"), "<eps> 0\nb 1\na 2\n");
    folder().compile("m", SPELLED + " --arc_type=log", "0 1 b b 2/0 1 a a 1/1");
    folder().compile("t", SPELLED, "0 1 a b/1");
  }

  @Test
  void machinesFlowThroughPipes() {
    byte[] bytes = "0 1 1 2 3\n0 1 3 4 0.1\n1\n".getBytes(StandardCharsets.UTF_8);
    for (String command :
        List.of("fst compile", "fst invert - -", "fst shortestpath", "fst print -")) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      assertEquals(
          0,
          Main.run(
              new Console(new ByteArrayInputStream(bytes), out, System.err, false),
              command.split(" ")));
      bytes = out.toByteArray();
    }
    assertEquals("0\t1\t4\t3\t0.100000001\n1\n", new String(bytes, StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "compose @m",
        "intersect @m",
        "difference @m",
        "union @m",
        "concat @m",
        "closure",
        "invert",
        "project",
        "reverse",
        "connect",
        "arcsort",
        "topsort",
        "rmepsilon",
        "determinize",
        "minimize",
        "push --push_weights --push_labels",
        "prune",
        "shortestpath",
        "randgen",
        "randgen --select=log_prob"
      })
  void theArcTypeAndTablesAreKeptEvenWithNoStates(String command) {
    for (String lines : List.of("0 1 a a/1", "")) {
      folder().compile("in", SPELLED + " --arc_type=log", lines);
      folder().weft(command + " @in @out");
      assertTrue(folder().weft("info --info_type=short @out").contains(" log\n"));
      assertEquals(folder().machine("m").inputSymbols(), folder().machine("out").inputSymbols());
      assertEquals(folder().machine("m").outputSymbols(), folder().machine("out").outputSymbols());
    }
  }

  @Test
  void tablesAreStoredOnlyWhenAskedAndCanBeReplacedOrSaved() throws IOException {
    folder().compile("x", "--isymbols=@ab --osymbols=@ab --keep_osymbols", "0 1 a b/1");
    assertEquals("0\t1\t1\tb\n1\n", folder().weft("print @x"));
    assertEquals("0\t1\tb\ta\n1\n", folder().weft("print --isymbols=@ba --osymbols=@ba @x"));
    folder().weft("print --save_osymbols=@saved @x @text");
    assertEquals("<eps>\t0\na\t1\nb\t2\n", folder().text("saved"));
    folder().weft("", "print --save_isymbols=@saved @x").fails(1, "no input symbol table");
    assertTrue(
        folder()
            .weft("draw --title=Title --portrait --osymbols=@ba @x")
            .matches("(?s).*Title.*1:a.*"));
  }

  @ParameterizedTest
  @CsvSource({
    "--numeric, 1",
    "--numeric=true, 1",
    "--numeric=1, 1",
    "--numeric=false, a",
    "--numeric=0, a",
    "--numeric --numeric=false, a",
    "--isymbols=, a"
  })
  void flagsAreSpelledAsInOpenFst(String flags, String label) {
    assertEquals(label, folder().weft("", "print " + flags + " @t").rows().get(0).get(2));
  }

  @Test
  void aFlagThatIsOnByDefaultStaysOnWhenNamed() {
    folder().compile("dead", "", "0 1 1 1");
    for (String flag : List.of("", "--connect", "--connect=true", "--connect=false")) {
      folder().weft("compose " + flag + " @dead @dead @out");
      assertEquals(flag.endsWith("false") ? 2 : 0, folder().machine("out").stateCount());
    }
  }

  @Test
  void projectionTakesBothSpellings() {
    for (String flag : List.of("--project_output", "--project_type=output")) {
      folder().weft("project " + flag + " @t @out");
      assertEquals("0\t1\tb\n1\n", folder().weft("print --acceptor @out"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "compile --ssymbols=x, --ssymbols",
    "compile --arc_type=lattice4, --arc_type=lattice4",
    "compile --fst_type=const, --fst_type=const",
    "print --numeric=maybe, --numeric",
    "draw --portrait=false, --portrait",
    "compose --compose_filter=null a b, --compose_filter=null",
    "intersect --connect=false a b, --connect=false",
    "compose a, IN2",
    "closure --closure_type=ques, --closure_type=ques",
    "closure --closure_type=star --closure_plus, disagree",
    "push --reweight_type=final, --reweight_type=final",
    "push --reweight_type=to_initial --to_final, disagree",
    "project --project_output --project_type=input, different sides",
    "arcsort --sort_type=weight, --sort_type=weight",
    "determinize --det_type=nonfunctional, --det_type=nonfunctional",
    "determinize --delta=-1, --delta",
    "minimize a b extra, extra",
    "push --remove_total_weight, --push_weights",
    "prune --weight=NaN, --weight",
    "prune --nstate=0, --nstate",
    "shortestpath --queue_type=fifo, --queue_type",
    "randgen --weighted, --weighted",
    "equivalent --npath=3 a b, --random",
    "reweight, no command 'reweight'"
  })
  void whatIsNotSupportedIsRefusedByNameBeforeAnyInputIsRead(String command, String name) {
    folder().weft("", command).fails(2, name);
  }

  @Test
  void helpListsTheOperationsAndTheirFlags() {
    assertTrue(Run.weft("", "--help").succeeds().out().contains("fst "));
    assertTrue(Run.weft("", "help", "fst").succeeds().out().contains("rmepsilon"));
    assertTrue(folder().weft("--help").contains("equivalent"));
    assertTrue(folder().weft("shortestpath --help").contains("--nshortest"));
  }

  @Test
  void badInputIsNamedAndLeavesNoOutput() {
    folder().weft("", "union @m @t @out").fails(1, "log and standard");
    folder().weft("", "invert @missing @out").fails(1, "no such file");
    folder().weft("0 1 1 1 NaN", "compile - @out").fails(1, "NaN");
    folder().weft("0 1 1 1", "invert - @out").fails(1, "compiled first");
    assertFalse(Files.exists(path.resolve("out")));
  }

  @Test
  void whatCannotApplyIsPassedOnWithAWarning() {
    folder().compile("loop", "", "0 1 1 1/1 0 2 2/1");
    for (String operation : List.of("topsort", "push")) {
      assertTrue(folder().weft("", operation + " @loop @out").succeeds().err().contains("warning"));
      assertEquals(folder().weft("print @loop"), folder().weft("print @out"));
    }
  }

  @Test
  void machinesNeedNoPreparation() {
    folder()
        .compile(
            "other",
            SPELLED.replace("@ab", "@ba") + " --arc_type=log",
            "0 1 <eps> <eps>/0 2 a a/1 2 a a/2");
    folder().weft("difference @m @other @out");
    assertEquals("0\t1\tb\tb\t2\n1\n", folder().weft("print @out"));
    folder().weft("intersect @m @other @out");
    folder().compile("twice", SPELLED + " --arc_type=log", "0 1 a a " + (1 - Math.log(2)) + "/1");
    assertEquals(0, folder().weft("", "equivalent @out @twice").status());
    assertEquals(
        0, folder().weft("", "equivalent --random --npath=5 --seed=1 @out @twice").status());
    assertEquals(2, folder().weft("", "equivalent --random --npath=5 --seed=1 @out @m").status());
  }

  @Test
  void aTransducerWithTwoOutputsIsDeterminizedOnlyByChoosingOne() {
    folder().compile("two", SPELLED, "0 1 a a 2/0 1 a b 1/1");
    folder().weft("", "determinize @two").fails(1, "\"a\" and \"b\"");
    folder().weft("determinize --det_type=disambiguate @two @out");
    assertEquals("0\t1\ta\tb\t1\n1\n", folder().weft("print @out"));
  }

  @Test
  void aSeedFixesTheRandomPaths() {
    List<String> drawn =
        Stream.of(1, 1, 2)
            .map(
                seed ->
                    folder().weft("randgen --npath=30 --seed=" + seed + " @m @out")
                        + folder().weft("print @out"))
            .toList();
    assertEquals(drawn.get(0), drawn.get(1));
    assertNotEquals(drawn.get(0), drawn.get(2));
  }

  @Test
  void aSlowlyConvergingSumIsRight() {
    folder().compile("slow", "--arc_type=log64", "0 0 0 0 0.00001/0 1 1 1/1");
    assertEquals(
        Math.log(-Math.expm1(-0.00001)),
        folder().weft("", "shortestdistance --reverse @slow").number(0, 1),
        1e-7);
  }

  @ParameterizedTest
  @CsvSource({
    "log, 0 0 0 0 0/0, rmepsilon, diverge",
    "standard, 0 1 1 1 -1/1 0 1 1 0/1, shortestdistance, negative",
    "standard, 0 1 1 1/0 2 1 1/1 1 2 2 1/2 2 2 2 11/1 3 3 3/2 3 4 4/3, determinize, cycles"
  })
  void whatHasNoAnswerIsAnError(String type, String lines, String operation, String cause) {
    folder().compile("in", "--arc_type=" + type, lines);
    Run run = folder().weft("", operation + " @in");
    run.fails(1, cause);
    assertEquals("", run.out());
  }
}
