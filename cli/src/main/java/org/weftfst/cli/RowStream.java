package org.weftfst.cli;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.weftfst.cli.command.Console;
import org.weftfst.decode.Candidate;
import org.weftfst.fst.FormatException;
import org.weftfst.fst.LimitExceededException;
import org.weftfst.internal.files.Lines;
import org.weftfst.internal.parallel.Workers;
import org.weftfst.internal.rows.Rows;
import org.weftfst.pairs.Pair;

/**
 * Answers the rows of an input in order, a batch at a time. Memory stays flat, a row typed at a
 * terminal is answered at once, and all rows before a bad one are answered.
 */
final class RowStream<T> {
  private static final int BATCH = 4096;
  private static final int LARGEST_TASK = 16;
  private static final long REFRESH_NANOS = 100_000_000;

  private interface Parser<T> {
    T parse(String line, Lines lines) throws FormatException;
  }

  private record Row<T>(T value, long line) {}

  /** The output for a row, or what is wrong with the row. */
  private record Answer(String text, long line, boolean failed) {}

  private final Console console;
  private final Parser<T> parser;
  private final Function<T, String> answer;
  private long lastRefresh = System.nanoTime();

  private RowStream(Console console, Parser<T> parser, Function<T, String> answer) {
    this.console = console;
    this.parser = parser;
    this.answer = answer;
  }

  static void ofPairs(Console console, String file, int threads, Function<Pair, String> answer)
      throws IOException {
    new RowStream<Pair>(console, (line, lines) -> Rows.pair(line, lines, Pair::new), answer)
        .run(file, threads);
  }

  /** Answers each line with its ranked candidates, or with a row of rank 0 if it has none. */
  static void ofQueries(
      Console console, String file, int threads, Function<String, List<Candidate>> search)
      throws IOException {
    ofLines(console, file, threads, query -> ranked(query, search.apply(query)));
  }

  static void ofLines(Console console, String file, int threads, Function<String, String> answer)
      throws IOException {
    new RowStream<String>(console, Rows::string, answer).run(file, threads);
  }

  private static String ranked(String query, List<Candidate> candidates) {
    StringBuilder rows = new StringBuilder();
    int rank = 0;
    for (Candidate candidate : candidates) {
      rows.append(Console.row(query, ++rank, candidate.text(), candidate.cost()));
    }
    return rank == 0 ? Console.row(query, 0, "", Double.POSITIVE_INFINITY) : rows.toString();
  }

  private void run(String file, int threads) throws IOException {
    try (Workers workers = new Workers(threads)) {
      console.read(file, (in, name) -> answerAll(new Lines(in, name), workers, threads));
    }
  }

  private long answerAll(Lines lines, Workers workers, int threads) throws IOException {
    for (boolean more = true; more; ) {
      List<Row<T>> batch = new ArrayList<>();
      try {
        more = fill(batch, lines);
      } finally {
        int taskSize = Math.max(1, Math.min(LARGEST_TASK, batch.size() / LARGEST_TASK / threads));
        workers.forEach(
            Lists.partition(batch, taskSize),
            task -> task.stream().map(this::attempt).toList(),
            answers -> print(answers, lines.name()));
        console.status.clear();
        console.text.flush();
      }
    }
    return lines.number();
  }

  /**
   * Reads what is there without waiting for more than one line. Returns false at the end of the
   * input.
   */
  private boolean fill(List<Row<T>> batch, Lines lines) throws IOException {
    do {
      String line = lines.next();
      if (line == null) {
        return false;
      }
      if (!Rows.isBlank(line)) {
        batch.add(new Row<>(parser.parse(line, lines), lines.number()));
      }
    } while (batch.size() < BATCH && lines.ready());
    return true;
  }

  private Answer attempt(Row<T> row) {
    try {
      return new Answer(answer.apply(row.value), row.line, false);
    } catch (IllegalArgumentException | LimitExceededException e) {
      return new Answer(Failures.describe(e), row.line, true);
    }
  }

  private void print(List<Answer> answers, String file) {
    try {
      for (Answer each : answers) {
        if (each.failed) {
          throw new FormatException(file, each.line, each.text);
        }
        console.text.write(each.text);
        if (System.nanoTime() - lastRefresh > REFRESH_NANOS) {
          lastRefresh = System.nanoTime();
          console.status.clear();
          console.text.flush();
          console.status.show("line " + each.line);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
