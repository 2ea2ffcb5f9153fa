package org.weftfst.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.testing.Available;

/** The flags that change a result's form and not its meaning. */
class FstFlagsTest {
  @TempDir Path path;

  @ParameterizedTest
  @CsvSource({
    "reverse, 0 1 1/1 2 2/2, 0 3 0/1/2 1 1/3 2 2",
    "reverse --require_superinitial, 0 1 1/1 2 2/2, 0 3 0/1/2 1 1/3 2 2",
    "reverse --require_superinitial=false, 0 1 1/1 0 2/1 3, 1 0 1/0 1 2/0 3",
    "reverse --require_superinitial=false, 0 1 1/0/1, 0 1 0/0 2 0/1/2 1 1",
    "rmepsilon --connect, 0 1 0/1 2 1/0 3 2/2, 0 1 1/1",
    "rmepsilon --connect=false, 0 1 0/1 2 1/0 3 2/2, 0 2 1/0 3 2/1 2 1/2/3 Infinity",
    "push --push_weights --reweight_type=to_final, 0 1 1 2/1 3, 0 1 1/1 5",
    "push --push_weights --reweight_type=to_initial, 0 1 1 2/1 3, 0 1 1 5/1",
    // The two loops differ in weight, so this cannot be determinized.
    "minimize --allow_nondet, 0 1 1/0 2 1/1 1 1 1/2 2 1 2/1 3 2/2 4 3/3/4, 0 1 1/0 2 1/1 1 1 1/1 3"
        + " 2/2 2 1 2/2 3 3/3"
  })
  void theResultHasTheseLines(String command, String machine, String expected) {
    FstFolder folder = new FstFolder(path);
    folder.compile("in", "--acceptor", machine);
    folder.weft(command + " @in @out");
    assertEquals(
        expected,
        folder.weft("print --acceptor @out").strip().replace('\t', ' ').replace('\n', '/'));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\t", ",", "|;"})
  void separatorsPartMachinesAndTablesAsInOpenFst(String separators) throws IOException {
    Available.program("fstcompile");
    FstFolder folder = new FstFolder(path);
    char last = separators.charAt(separators.length() - 1);
    Files.writeString(path.resolve("s"), "<eps>_0\n _1\na b_2\n c_3\n".replace('_', last));
    Files.writeString(path.resolve("t"), "0_1_ _a b_0.5\n1_1_ c_<eps>\n1_2\n".replace('_', last));
    String flag = "--fst_field_separator=" + separators;
    String compile = " --isymbols=@s --osymbols=@s --keep_isymbols --keep_osymbols @t";
    folder.weft("compile " + flag + compile + " @ours");
    assertEquals(
        folder.shell(
            "fstcompile '%s' %s | fstprint '%1$s' --save_isymbols=theirs".formatted(flag, compile)),
        folder.weft("print " + flag + " --save_isymbols=@saved @ours"));
    assertEquals(folder.text("theirs"), folder.text("saved"));
  }

  @Test
  void aSeparatorThatWouldNotReadBackIsRefused() throws IOException {
    FstFolder folder = new FstFolder(path);
    Files.writeString(path.resolve("s"), "a,b 1\n");
    folder.compile("m", "--acceptor --isymbols=@s --keep_isymbols", "0 1 a,b/1");
    folder.weft("", "print --fst_field_separator=, @m").fails(1, "\"a,b\" holds one of the field");
    folder.weft("", "print --fst_field_separator=. @m").fails(1, "field separators must");
    folder.weft("", "print --fst_field_separator= @m").fails(1, "field separators must");
  }
}
