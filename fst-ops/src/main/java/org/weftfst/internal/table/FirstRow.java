package org.weftfst.internal.table;

import static org.weftfst.internal.table.Cells.DIGIT;
import static org.weftfst.internal.table.Cells.areAlike;
import static org.weftfst.internal.table.Cells.isName;
import static org.weftfst.internal.table.Cells.looksLikeLabel;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A row that may be a table's header, and the facts about it that {@link Evidence} weighs.
 *
 * @param at its index in {@code top}
 * @param x the field of its first string, as {@code y} is of its second
 * @param declared whether the user said that there is a header
 * @param headerUsual whether columns were chosen or the file is named as CSV
 */
record FirstRow(TopRows top, int at, int x, int y, boolean declared, boolean headerUsual) {
  private Row row() {
    return top.rows().get(at);
  }

  private List<Row> below() {
    return top.below(at);
  }

  String first() {
    return row().field(x);
  }

  String second() {
    return row().field(y);
  }

  boolean isList() {
    return top.schema().required() == 1;
  }

  private boolean hasStrings() {
    return !isList() && !top.schema().isRagged();
  }

  int knownNames() {
    return (top.schema().isKnownName(first()) ? 1 : 0)
        + (top.schema().isKnownName(second()) ? 1 : 0);
  }

  boolean isOverNumbers() {
    // A y called "count" is not text: "word count" is the header of a lexicon, not a pair.
    boolean twoTexts = hasStrings() && !Column.COUNT.hasName(second());
    return top.isOverNumbers(at, x, twoTexts ? y : x)
        && !(hasStrings() && Cells.isTypo(first(), second()));
  }

  boolean isNumbered() {
    String stem = DIGIT.trimTrailingFrom(first());
    return hasStrings()
        && isName(stem)
        && IntStream.of(0, 1)
            .anyMatch(n -> first().equals(stem + (n + x)) && second().equals(stem + (n + y)))
        && !below().isEmpty()
        && below().stream().allMatch(r -> DIGIT.trimTrailingFrom(r.field(x)).equals(r.field(x)));
  }

  boolean hasOnlyLabels() {
    return !row().hasNumber()
        && below().size() > 1
        && looksLikeLabel(first())
        && looksLikeLabel(second())
        && below().stream()
            .noneMatch(r -> looksLikeLabel(r.field(x)) || looksLikeLabel(r.field(y)));
  }

  boolean standsOut() {
    return hasStrings()
        && hasOnlyLabels()
        && !areAlike(first(), second())
        && !Cells.shareAnEnd(first(), second())
        && !Cells.areOneEditApart(first(), second())
        && !top.schema().namesOneColumn(row());
  }

  boolean isBeyondDoubt() {
    return top.schema().isRagged() || row().hasNumber() || below().isEmpty();
  }

  boolean isListName() {
    return isList() && first().length() > 1 && top.schema().isKnownName(first());
  }

  boolean isListTitle() {
    return isList()
        && row().words().size() > 1
        && (top.followsBlankLine(at + 1) || top.schema().isKnownName(below().get(0).field(x)))
        && (looksLikeLabel(first()) || below().stream().allMatch(r -> r.words().size() == 1));
  }

  boolean isUnlikeTheRest() {
    long alike = below().stream().filter(r -> areAlike(r.field(x), r.field(y))).count();
    return isName(first())
        && isName(second())
        && first().length() > 2
        && (knownNames() > 0 || (below().size() > 2 && alike >= 0.95 * below().size()));
  }
}
