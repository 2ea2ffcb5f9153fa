package org.weftfst.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.weftfst.cli.Run.weft;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weftfst.classify.Classifier;
import org.weftfst.edit.EditModel;
import org.weftfst.fst.FormatException;
import org.weftfst.internal.files.Setting;
import org.weftfst.internal.store.ModelInput;
import org.weftfst.lexicon.Lexicon;
import org.weftfst.testing.Available;
import org.weftfst.text.Layout;
import org.weftfst.text.ReadOptions;
import picocli.CommandLine;

/** A message tells a Java caller what to call, and a user of the command line what to type. */
class MessagesTest {
  /** Comments and chars are matched too, so that a quote mark in one does not open a string. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "//.*|(?s:/\\*.*?\\*/)|'(?:\\\\.|[^'\\\\])++'|(?s:\"\"\".*?\"\"\")"
              + "|\"(?:\\\\.|[^\"\\\\])*+\"");

  private static final Pattern FLAG_OR_COMMAND = Pattern.compile("--[a-z]|\\bweft ");
  private static final List<String> OTHER_PROGRAMS =
      List.of("fstconvert --fst_type", "compile-lm --text");

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("f"), text);
  }

  /** Returns the notices and then the error of reading a lexicon in Java. */
  private static String inJava(Path lexicon) throws IOException {
    List<String> messages = new ArrayList<>();
    try {
      Lexicon.read(lexicon, ReadOptions.defaults().notices(messages::add));
    } catch (FormatException e) {
      messages.add(String.valueOf(e.getMessage()));
    }
    return String.join("\n", messages);
  }

  private static String onTheCommandLine(Path lexicon) {
    return weft("", "costs", "nearest", "levenshtein", "--lexicon", lexicon).err().strip();
  }

  private static List<Setting> settings() throws IllegalAccessException {
    List<Setting> all = new ArrayList<>();
    for (Field constant : Setting.class.getFields()) {
      all.add((Setting) constant.get(null));
    }
    Stream.of(Layout.values()).map(Setting::layout).forEach(all::add);
    all.add(Setting.columns(List.of("2", "a \"b\" \\c")));
    return all;
  }

  @ParameterizedTest
  @ValueSource(strings = {"fst-core", "fst-ops", "edit-models"})
  void noStringInTheLibraryNamesAWeftFlagOrCommand(String module) throws IOException {
    List<String> strings = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Available.root().resolve(module + "/src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        TOKEN
            .matcher(Files.readString(file))
            .results()
            .map(MatchResult::group)
            .filter(token -> token.startsWith("\""))
            .forEach(string -> strings.add(file.getFileName() + ": " + string));
      }
    }
    assertTrue(strings.size() > 50, strings::toString);
    assertEquals(
        List.of(),
        strings.stream()
            .filter(string -> FLAG_OR_COMMAND.matcher(string).find())
            .filter(string -> OTHER_PROGRAMS.stream().noneMatch(string::contains))
            .toList());
  }

  @Test
  void everyJavaSpellingCompiles() throws IOException, IllegalAccessException {
    StringBuilder code =
        new StringBuilder(
            "import java.nio.charset.*; import org.weftfst.text.*;"
                + " class Pasted { void paste(ReadOptions options) {");
    for (Setting setting : settings()) {
      // A call with its value left open is checked through the getter of the same name.
      String calls = setting.call().replace("(...)", "()").replace(") or ", ").");
      code.append("options.").append(calls).append(";\n");
    }
    Path source = Files.writeString(folder.resolve("Pasted.java"), code + "}}");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String classPath = System.getProperty("java.class.path");
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", "-cp", classPath, source.toString());
    assertEquals(0, status, errors.toString(UTF_8));
  }

  @Test
  void everyFlagSpellingIsAFlag() throws IllegalAccessException {
    var train = new CommandLine(new TrainCommand()).getCommandSpec();
    for (Setting setting : settings()) {
      String name = setting.flag().split(" ", -1)[0];
      assertNotNull(train.findOption("--" + name), name);
      assertNotNull(train.findOption("--dev-" + name), name);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "word,count/cat,2|header(false) reads it as data|--lexicon-no-header reads it as data",
        "1 the/2 of|columns(\"2\") or columns(\"2\", \"1\")|--lexicon-columns 2 or"
            + " --lexicon-columns 2,1",
        "iPhone 12/Kindle|delimiter('\\t') keeps it whole|--lexicon-delimiter tab keeps it whole",
        "cat\t1,200|decimalMark('.') or decimalMark(',')|--lexicon-decimal-mark point or comma",
        "CAT  K AE1 T|layout(Layout.TABLE) reads whole lines|--lexicon-layout table reads whole"
            + " lines",
        "c\0t|or encoding(StandardCharsets.UTF_16BE)|--lexicon-encoding UTF-16LE or UTF-16BE"
      })
  void javaIsToldTheCallAndTheCommandLineTheFlag(String rows, String call, String flag)
      throws IOException {
    Path words = file(rows.replace('/', '\n'));
    assertTrue(inJava(words).endsWith(call + " (set in ReadOptions)"), inJava(words));
    assertTrue(onTheCommandLine(words).endsWith(flag), onTheCommandLine(words));
  }

  @Test
  void theFlagsOfTheMainFileAndOfSharedFilesHaveNoPrefix() throws IOException {
    weft("a,b;c", "costs", "score", "levenshtein").fails(1, "say which with --delimiter");
    weft("", "lm", "score", file("\0")).fails(1, "needs --encoding UTF-16LE or UTF-16BE");
  }

  @Test
  void swapHasNoPrefixEvenForASecondFile() throws IOException {
    Path dev = file("teh->the\n");
    Path model = folder.resolve("m");
    Run run = weft("teh\tthe\n", "train", "--model=joint", "--swap", "--dev", dev, "-o", model);
    assertTrue(run.succeeds().err().contains("; --dev-layout names another"), run.err());
    assertTrue(run.err().contains(dev + ":1: --swap has no effect"), run.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a --columns b", "header(false)", "columns(...)", "{} %s {}"})
  void aCellThatLooksLikeASettingIsQuotedAsItIs(String cell) throws IOException {
    Path words = file("cat\t1\ndog\t" + cell + "\n");
    String error = words + ":2: \"" + cell + "\" is not a count";
    assertTrue(inJava(words).startsWith(error), inJava(words));
    assertTrue(onTheCommandLine(words).startsWith("weft: " + error), onTheCommandLine(words));

    file("# " + cell + "\n");
    String notice = words + ":1: \"# " + cell + "\" is read as an entry; ";
    assertEquals(
        notice + "skip(...) leaves out lines at the top (set in ReadOptions)", inJava(words));
    assertEquals(
        "weft: " + notice + "--lexicon-skip leaves out lines at the top", onTheCommandLine(words));
  }

  @Test
  void aModelOfTheWrongKindNamesAMethodInJavaAndACommandOnTheCommandLine() throws IOException {
    Path model = folder.resolve("model");
    Path classifier = folder.resolve("classifier");
    weft("two\ttu\n", "train", "--model=joint", "-o", model).succeeds();
    weft("two\ttu\n", "classifier", "train", "-o", classifier).succeeds();
    assertEquals(
        model + ": is an edit model, not a classifier; make one with Classifier.trainer()",
        assertThrows(FormatException.class, () -> Classifier.load(model)).getMessage());
    assertEquals(
        classifier + ": is a classifier, not an edit model; open it with Classifier.load(...)",
        assertThrows(FormatException.class, () -> EditModel.load(classifier)).getMessage());
    weft("", "classifier", "classify", model)
        .fails(1, model + ": is an edit model, not a classifier; make one with 'weft classifier");
    weft("", "score", classifier).fails(1, "; use it with 'weft classifier' or Classifier.load");
    weft("", "costs", "score", file("insert\t" + ModelInput.NOT_A_MODEL))
        .fails(1, ModelInput.NOT_A_MODEL.substring(0, 50));
  }
}
