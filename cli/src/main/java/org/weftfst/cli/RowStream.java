package org.weftfst.cli;

import com.google.common.collect.Lists;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.weftfst.cli.command.Console;
import org.weftfst.cli.command.FileFlags;
import org.weftfst.decode.Candidate;
import org.weftfst.decode.Reading;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.files.InputFiles;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.internal.rows.PairRows;
import org.weftfst.internal.rows.Queries;
import org.weftfst.internal.table.Source;
import org.weftfst.internal.table.Table;
import org.weftfst.pairs.Pair;
import org.weftfst.text.ReadOptions;

/**
 * Answers the rows of an input in order, a batch at a time. Memory stays flat, a row typed at a
 * terminal is answered at once, and all rows before a bad one are answered.
 */
final class RowStream {
  private static final int BATCH = 4096;

  /** How many characters end a batch, however few its rows. */
  private static final int BATCH_TEXT = 1 << 20;

  private static final int LARGEST_TASK = 16;
  private static final long REFRESH_NANOS = 100_000_000;

  private interface Feed {
    /** Reads a stream to its end, and {@linkplain #add adds} each row. */
    void run(InputStream in, ReadOptions options) throws IOException;
  }

  private record Row(Supplier<String> answer, long line) {}

  /** The output for a row, or what is wrong with the row. */
  private record Answer(String text, long line, boolean failed) {}

  private final Console console;
  private final String file;
  private final FileFlags flags;
  private final int threads;
  private final List<Row> batch = new ArrayList<>();
  private long batchText;
  private String name = "";
  private @Nullable Workers workers;
  private long lastRefresh = System.nanoTime();

  RowStream(Console console, String file, FileFlags flags, int threads) {
    this.console = console;
    this.file = file;
    this.flags = flags;
    this.threads = threads;
  }

  void pairs(Function<Pair, String> answer) throws IOException {
    run(
        (in, options) -> {
          Source source =
              isLive()
                  ? Source.live(in, name, options, line -> PairRows.couldBeRow(line, options))
                  : Source.whole(in, name, options);
          PairRows rows = new PairRows(source, null);
          for (var row = rows.next(); row != null; row = rows.next()) {
            Pair pair = new Pair(row.x(), row.y(), row.count());
            add(
                new Row(() -> answer.apply(pair), source.number()),
                row.x().length() + row.y().length());
          }
        });
  }

  /** Answers each string with its ranked candidates, or with a row of rank 0 if it has none. */
  void queries(Queries kind, Function<String, List<Candidate>> search) throws IOException {
    strings(kind, query -> ranked(query, search.apply(query)));
  }

  void strings(Queries kind, Function<String, String> answer) throws IOException {
    run(
        (in, options) -> {
          Source source = kind.open(in, name, options, isLive());
          Table table = kind.table(source);
          for (List<String> row = table.next(); row != null; row = table.next()) {
            String text = row.get(0);
            if (kind != Queries.PROSE) {
              source.noticePadding(text);
            }
            add(new Row(() -> answer.apply(text), source.number()), text.length());
          }
        });
  }

  /** Answers every line as it is, blank or with tabs. */
  void lines(Function<String, String> answer) throws IOException {
    run(
        (in, options) -> {
          Lines lines = new Lines(in, name, options);
          for (String line = lines.next(); line != null; line = lines.next()) {
            String text = line;
            add(new Row(() -> answer.apply(text), lines.number()), text.length());
          }
        });
  }

  private boolean isLive() {
    return file.equals(Console.STANDARD) || !Files.isRegularFile(Path.of(file));
  }

  static String ranked(String query, List<Candidate> answers) {
    List<Reading> readings = new ArrayList<>(answers.size());
    for (Candidate found : answers) {
      readings.add(new Reading(found.text(), found.cost(), 0));
    }
    return ranked(query, readings, false);
  }

  /** Returns a row for each answer, or one of rank 0 if there is none. */
  static String ranked(String query, List<Reading> answers, boolean posteriors) {
    String asked = Console.field(query);
    StringBuilder rows = new StringBuilder();
    for (int rank = answers.isEmpty() ? 0 : 1; rank <= answers.size(); rank++) {
      Reading answer =
          rank == 0 ? new Reading("", Double.POSITIVE_INFINITY, 0) : answers.get(rank - 1);
      rows.append(asked).append('\t').append(rank).append('\t');
      rows.append(Console.field(answer.text())).append('\t').append(answer.cost());
      if (posteriors) {
        rows.append('\t').append(answer.posterior());
      }
      rows.append('\n');
    }
    return rows.toString();
  }

  private void run(Feed feed) throws IOException {
    try (Workers pool = new Workers(threads)) {
      workers = pool;
      flags.read(
          console,
          file,
          (in, called, options) -> {
            name = called;
            try {
              feed.run(new FlushBeforeBlocking(in), options);
            } finally {
              answerBatch();
            }
            return called;
          });
    }
  }

  /** Answers the rows so far whenever a read might wait, as the writer may be waiting for them. */
  private final class FlushBeforeBlocking extends FilterInputStream {
    FlushBeforeBlocking(InputStream in) {
      super(InputFiles.pipeSafe(in));
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (available() == 0) {
        answerBatch();
      }
      return in.read(into, offset, length);
    }
  }

  private void add(Row row, int length) {
    batch.add(row);
    batchText += length;
    if (batch.size() == BATCH || batchText > BATCH_TEXT) {
      answerBatch();
    }
  }

  /** Throws only unchecked exceptions, so that a parser does not report them as read errors. */
  private void answerBatch() {
    List<Row> rows = List.copyOf(batch);
    batch.clear();
    batchText = 0;
    int taskSize = Math.max(1, Math.min(LARGEST_TASK, rows.size() / LARGEST_TASK / threads));
    Objects.requireNonNull(workers)
        .forEach(
            Lists.partition(rows, taskSize),
            task -> task.stream().map(RowStream::attempt).toList(),
            this::print);
    try {
      flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void flush() throws IOException {
    console.status.clear();
    console.text.flush();
  }

  private static Answer attempt(Row row) {
    try {
      return new Answer(row.answer.get(), row.line, false);
    } catch (IllegalArgumentException | LimitExceededException e) {
      return new Answer(Failures.describe(e), row.line, true);
    }
  }

  private void print(List<Answer> answers) {
    try {
      for (Answer each : answers) {
        if (each.failed) {
          throw new FormatException(name, each.line, each.text);
        }
        console.text.write(each.text);
        if (System.nanoTime() - lastRefresh > REFRESH_NANOS) {
          lastRefresh = System.nanoTime();
          flush();
          console.status.show("line " + each.line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
