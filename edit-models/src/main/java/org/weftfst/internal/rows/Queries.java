package org.weftfst.internal.rows;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.InputStream;
import org.weftfst.internal.table.Schema;
import org.weftfst.internal.table.Source;
import org.weftfst.internal.table.Table;
import org.weftfst.text.ReadOptions;

/** The kinds of query list. The kind decides which names a header may give its column. */
public enum Queries {
  /** Strings x. */
  INPUTS,
  /** Strings y. */
  OBSERVED,
  /** Running text, in which nothing is a header, a quote mark or a delimiter unless asked for. */
  PROSE;

  /** Opens a list. Pass {@code live} if its writer may be waiting for each answer. */
  public Source open(InputStream in, String name, ReadOptions options, boolean live)
      throws IOException {
    ReadOptions used = options;
    if (this == PROSE && options.columns().isEmpty() && options.delimiter().isEmpty()) {
      used =
          options
              .delimiter('\t')
              .quotes(options.quotes().orElse(false))
              .header(options.header().orElse(false));
    }
    boolean whole =
        options.columns().isEmpty()
            || options.columns().contains("1")
            || options.delimiter().isPresent();
    // Text that is right comes back as typed, but a header is compared with names in NFC.
    boolean normalizes = this == INPUTS || !options.columns().isEmpty();
    return live
        ? Source.live(
            in,
            name,
            used,
            normalizes,
            line -> whole || CharMatcher.anyOf("\t,;").matchesAnyOf(line))
        : Source.whole(in, name, used, normalizes);
  }

  /** Returns the rows of a list, each of one string. */
  public Table table(Source source) throws IOException {
    return new Table(source, Schema.of("one string", this == INPUTS ? PairRows.X : PairRows.Y));
  }
}
