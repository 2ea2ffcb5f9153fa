package org.weftfst.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weftfst.cli.command.Action;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.Numbers;
import org.weftfst.fst.StoredFst;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.MachineFormat;
import org.weftfst.io.FarArchive;
import org.weftfst.io.FarArchive.Entry;
import org.weftfst.io.OpenFstBinary;
import org.weftfst.io.OpenFstBinary.Typed;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "far",
    description = {
      "Make, unpack and describe FAR archives.",
      "'weft far OP' takes the files and common flags of OpenFst's farOP."
    },
    footer = {"", "Example:", "  weft far info --list_fsts grammar.far"},
    subcommands = {FarCommand.Create.class, FarCommand.Extract.class, FarCommand.Info.class})
final class FarCommand {
  FarCommand() {}

  /** Reads archives as one, in the order of their keys. */
  private static FarArchive read(Console console, List<String> files) throws IOException {
    List<Entry> entries = new ArrayList<>();
    FarArchive.Type type = FarArchive.Type.STTABLE;
    for (String file : files.isEmpty() ? List.of(Console.STANDARD) : files) {
      FarArchive archive = console.read(file, FarArchive::read);
      type = entries.isEmpty() ? archive.type() : type;
      entries.addAll(archive.entries());
    }
    return FarArchive.of(type, entries);
  }

  private static String padded(int number, int digits) {
    return Strings.padStart(Integer.toString(number), digits, '0');
  }

  /** Returns the entries from one key to another, both included. An empty last key is no bound. */
  private static List<Entry> between(FarArchive archive, String first, String last) {
    return archive.entries().stream()
        .filter(entry -> FarArchive.KEY_ORDER.compare(first, entry.key()) <= 0)
        .filter(entry -> last.isEmpty() || FarArchive.KEY_ORDER.compare(entry.key(), last) <= 0)
        .toList();
  }

  @Command(name = "create", description = "Put binary machines in an archive.")
  static final class Create implements Action {
    @Parameters(
        arity = "1..*",
        paramLabel = "FILE",
        description = "The machines, and last the archive. With one machine it may be left out.")
    List<String> files = new ArrayList<>();

    @Option(names = "--far_type", paramLabel = "TYPE", description = "sttable (default) or stlist.")
    FarArchive.Type type = FarArchive.Type.STTABLE;

    @Option(
        names = "--generate_keys",
        paramLabel = "N",
        converter = Numbers.Natural.class,
        description = "Number the keys with N digits (default: the files' names).")
    int digits;

    @Option(names = "--key_prefix", paramLabel = "TEXT", description = "What begins each key.")
    String prefix = "";

    @Option(names = "--key_suffix", paramLabel = "TEXT", description = "What ends each key.")
    String suffix = "";

    @Override
    public void run(Console console) throws IOException {
      List<String> inputs = files.subList(0, Math.max(1, files.size() - 1));
      String output = files.size() == 1 ? Console.STANDARD : files.get(files.size() - 1);
      Console.checkOutput(output, inputs.toArray(String[]::new));
      if (!output.equals(Console.STANDARD) && Files.isRegularFile(Path.of(output))) {
        // 'far create *.fst' would otherwise replace the last machine.
        try (InputStream in = InputFiles.open(Path.of(output))) {
          checkArgument(
              MachineFormat.of(InputFiles.content(in, output)) != MachineFormat.OPENFST,
              "%s: is a machine, which would be lost; name the archive last",
              output);
        }
      }

      List<Entry> entries = new ArrayList<>();
      for (String file : inputs) {
        Typed machine = console.read(file, OpenFstBinary::readTyped);
        String key =
            digits > 0
                ? padded(entries.size() + 1, digits)
                : String.valueOf(Path.of(file).getFileName());
        entries.add(new Entry(prefix + key + suffix, machine));
      }
      console.write(output, FarArchive.of(type, entries)::write);
    }
  }

  @Command(name = "extract", description = "Write an archive's machines to files, named by key.")
  static final class Extract implements Action {
    @Parameters(paramLabel = "FAR", description = "Archives.")
    List<String> files = new ArrayList<>();

    @Option(
        names = "--keys",
        paramLabel = "KEYS",
        description = "Only these keys, or ranges of keys, as in a,c-f.")
    String keys = "";

    @Option(names = "--key_separator", paramLabel = "CHARS", description = "Default: a comma.")
    String separator = ",";

    @Option(names = "--range_delimiter", paramLabel = "CHARS", description = "Default: a hyphen.")
    String delimiter = "-";

    @Option(
        names = "--generate_filenames",
        paramLabel = "N",
        converter = Numbers.Natural.class,
        description = "Number the files with N digits, from 1.")
    int digits;

    @Option(names = "--filename_prefix", paramLabel = "TEXT", description = "Such as a folder/.")
    String prefix = "";

    @Option(names = "--filename_suffix", paramLabel = "TEXT", description = "Such as .fst.")
    String suffix = "";

    @Override
    public void run(Console console) throws IOException {
      Map<String, Typed> outputs = new LinkedHashMap<>();
      for (Entry entry : chosen(read(console, files))) {
        String name = digits > 0 ? padded(outputs.size() + 1, digits) : entry.key();
        checkArgument(
            CharMatcher.anyOf("/\\\0").matchesNoneOf(name)
                && !List.of(".", "..", "-").contains(name),
            "the key \"%s\" is no file name; use --generate_filenames",
            name);
        String file = prefix + name + suffix;
        checkArgument(
            outputs.put(file, entry.machine()) == null,
            "the key \"%s\" comes twice; use --generate_filenames",
            name);
        Console.checkOutput(file, files.toArray(String[]::new));
      }

      for (Map.Entry<String, Typed> output : outputs.entrySet()) {
        console.write(output.getKey(), out -> OpenFstBinary.write(output.getValue(), out));
      }
    }

    private List<Entry> chosen(FarArchive archive) {
      if (keys.isEmpty()) {
        return archive.entries();
      }
      List<Entry> chosen = new ArrayList<>();
      for (String key : Splitter.on(CharMatcher.anyOf(separator)).omitEmptyStrings().split(keys)) {
        List<Entry> found = between(archive, key, key);
        List<String> ends = Splitter.on(CharMatcher.anyOf(delimiter)).splitToList(key);
        if (found.isEmpty() && ends.size() == 2 && !ends.contains("")) {
          boolean begins = !between(archive, ends.get(0), ends.get(0)).isEmpty();
          found = begins ? between(archive, ends.get(0), ends.get(1)) : found;
        }
        checkArgument(!found.isEmpty(), "there is no key or range \"%s\" in the %s", key, archive);
        chosen.addAll(found);
      }
      return chosen;
    }
  }

  @Command(name = "info", description = "Count an archive's machines, states and arcs.")
  static final class Info implements Action {
    @Parameters(paramLabel = "FAR", description = "Archives.")
    List<String> files = new ArrayList<>();

    @Option(names = "--list_fsts", description = "Print a row for each machine.")
    boolean list;

    @Option(names = "--begin_key", paramLabel = "KEY", description = "The first key to count.")
    String first = "";

    @Option(names = "--end_key", paramLabel = "KEY", description = "The last key to count.")
    String last = "";

    @Override
    public void run(Console console) throws IOException {
      FarArchive archive = read(console, files);
      List<Entry> entries = between(archive, first, last);
      console.text.write(list ? table(entries) : summary(archive, entries));
    }

    private static String summary(FarArchive archive, List<Entry> entries) {
      return row("far type", archive.type())
          + row(
              "arc type",
              archive.entries().isEmpty() ? "none" : archive.entries().get(0).machine().arcType())
          + row(
              "fst type",
              entries.stream()
                  .map(entry -> entry.machine().fstType())
                  .distinct()
                  .sorted()
                  .collect(Collectors.joining(",")))
          + row("# of FSTs", entries.size())
          + row("total # of states", sum(entries, StoredFst::stateCount))
          + row("total # of arcs", sum(entries, StoredFst::arcCount))
          + row("total # of final states", sum(entries, Info::finalStates));
    }

    private static String row(String name, Object value) {
      return Strings.padEnd(name, 50, ' ') + value + "\n";
    }

    private static long sum(List<Entry> entries, ToLongFunction<StoredFst<Double>> count) {
      return entries.stream().map(entry -> entry.machine().fst()).mapToLong(count).sum();
    }

    private static long finalStates(StoredFst<Double> fst) {
      return IntStream.range(0, fst.stateCount())
          .filter(state -> fst.finalWeight(state) != Double.POSITIVE_INFINITY)
          .count();
    }

    private static String table(List<Entry> entries) {
      int keyWidth = 10;
      int typeWidth = 10;
      for (Entry entry : entries) {
        keyWidth = Math.max(keyWidth, entry.key().length() + 2);
        typeWidth = Math.max(typeWidth, entry.machine().fstType().length() + 2);
      }

      String format = "%-" + keyWidth + "s%-" + typeWidth + "s%14s%12s%20s\n";
      StringBuilder rows =
          new StringBuilder(
              String.format(
                  Locale.ROOT,
                  format,
                  "key",
                  "type",
                  "# of states",
                  "# of arcs",
                  "# of final states"));
      for (Entry entry : entries) {
        StoredFst<Double> fst = entry.machine().fst();
        rows.append(
            String.format(
                Locale.ROOT,
                format,
                entry.key(),
                entry.machine().fstType(),
                fst.stateCount(),
                fst.arcCount(),
                finalStates(fst)));
      }
      return rows.toString();
    }
  }
}
