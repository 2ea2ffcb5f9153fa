package org.weftfst.internal.table;

import static org.weftfst.internal.table.Evidence.Verdict.DATA;
import static org.weftfst.internal.table.Evidence.Verdict.DOUBTFUL;
import static org.weftfst.internal.table.Evidence.Verdict.HEADER;

import java.util.function.Predicate;

/** What shows a table's first row to be a header or data. The first that holds decides. */
enum Evidence {
  /** The user said so. */
  DECLARED(HEADER, row -> row.declared()),
  /** {@code correct,typo} */
  FAMILIAR_NAMES(HEADER, row -> row.at() == row.top().headerIndex()),
  /** {@code mot,faute,nombre} above {@code the,teh,3} */
  WORD_ABOVE_NUMBERS(HEADER, FirstRow::isOverNumbers),
  /** {@code Column1,Column2} */
  NUMBERED_NAMES(HEADER, FirstRow::isNumbered),
  /** {@code Richtig,Falsch} above rows in lower case */
  ALONE_CAPITALIZED(HEADER, FirstRow::standsOut),
  /** A row with a number, the only row, or one of a table of costs. */
  NOTHING_TO_COMPARE(DATA, FirstRow::isBeyondDoubt),
  /** {@code word} above a list that is named as CSV, or whose column was chosen */
  NAME_OF_CSV_COLUMN(HEADER, row -> row.isListName() && row.headerUsual()),
  /** {@code word} or {@code Common words} above any other list */
  NAME_OF_LIST(DOUBTFUL, row -> row.isListName() || row.isListTitle()),
  /** Any other first entry of a list. */
  ENTRY_OF_LIST(DATA, FirstRow::isList),
  /** {@code correcto,incorrecto} */
  OPPOSITES(DOUBTFUL, row -> Cells.areOpposites(row.first(), row.second())),
  /** {@code outputs,output} */
  NEAR_SPELLING(DATA, row -> Cells.areAlike(row.first(), row.second())),
  /** {@code target,output}, or {@code Xmas,Christmas} above rows in lower case */
  NAMES_OR_LABELS(DOUBTFUL, row -> row.knownNames() == 2 || row.hasOnlyLabels()),
  /** {@code word,faute}, or {@code richtig,falsch} above pairs that are all alike */
  UNLIKE_THE_REST(DOUBTFUL, FirstRow::isUnlikeTheRest);

  /** What becomes of the row. A doubtful one is data, with a notice. */
  enum Verdict {
    HEADER,
    DOUBTFUL,
    DATA
  }

  private final Verdict verdict;

  @SuppressWarnings("ImmutableEnumChecker") // No test has state.
  private final Predicate<FirstRow> test;

  Evidence(Verdict verdict, Predicate<FirstRow> test) {
    this.verdict = verdict;
    this.test = test;
  }

  static Verdict judge(FirstRow row) {
    for (Evidence evidence : values()) {
      if (evidence.test.test(row)) {
        return evidence.verdict;
      }
    }
    return DATA;
  }
}
