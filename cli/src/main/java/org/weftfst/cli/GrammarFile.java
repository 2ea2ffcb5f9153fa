package org.weftfst.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Console;
import org.weftfst.fst.Fst;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.MachineFormat;
import org.weftfst.io.AttText;
import org.weftfst.io.FarArchive;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.text.ReadOptions;

/** Reads the machine that {@code rewrite --fst} names: binary, in a FAR archive, or AT&T text. */
final class GrammarFile {
  private GrammarFile() {}

  /** The key chooses among several machines, and may be null if there is one. */
  static Fst<Double> read(Console console, String file, @Nullable String key) throws IOException {
    return console.read(
        file,
        (raw, name) -> {
          InputStream in = InputFiles.content(raw, name);
          MachineFormat format = MachineFormat.of(in);
          if (format == MachineFormat.OPENFST) {
            checkArgument(key == null, "%s: is one machine, so --name has nothing to choose", name);
            return OpenFstBinary.read(in, name);
          }
          if (format.isArchive()) {
            return choose(FarArchive.read(in, name), name, key);
          }
          ReadOptions options =
              ReadOptions.defaults().notices(text -> console.note("weft: " + text));
          return choose(AttText.read(in, name, options), name, key);
        });
  }

  private static Fst<Double> choose(FarArchive archive, String name, @Nullable String key) {
    checkArgument(!archive.entries().isEmpty(), "%s: is an %s", name, archive);
    checkArgument(
        key != null || archive.entries().size() == 1,
        "%s: is a %s; choose one with --name",
        name,
        archive);
    return key == null ? archive.entries().get(0).machine().fst() : archive.get(key);
  }

  private static Fst<Double> choose(
      List<StoredFst<Double>> machines, String name, @Nullable String key) {
    Integer number = key == null ? null : Ints.tryParse(key);
    checkArgument(
        key == null
            ? machines.size() == 1
            : number != null && 1 <= number && number <= machines.size(),
        "%s: --name must be the number of one of its machines, from 1 to %s",
        name,
        machines.size());
    StoredFst<Double> fst = machines.get(number == null ? 0 : number - 1);
    checkArgument(fst.stateCount() > 0, "%s: the machine is empty, and has no output", name);
    return fst;
  }
}
