package org.weftfst.rules;

import static com.google.common.base.Preconditions.checkArgument;
import static org.weftfst.semiring.Semirings.TROPICAL;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weftfst.build.FstBuilder;
import org.weftfst.fst.StoredFst;
import org.weftfst.symbols.SymbolTable;

/** The acceptor of the characters that a pattern matches, found by trying every code point. */
final class CharClass {
  private static final int CODE_POINTS = Character.MAX_CODE_POINT + 1;

  private CharClass() {}

  static StoredFst<Double> of(String pattern) {
    StringBuilder character = new StringBuilder();
    Matcher matcher = Pattern.compile(pattern).matcher(character);
    BitSet named = new BitSet();
    for (int codePoint = 0; codePoint < CODE_POINTS; codePoint++) {
      character.setLength(0);
      if (matcher.reset(character.appendCodePoint(codePoint)).matches()) {
        named.set(codePoint);
      }
    }
    checkArgument(
        !named.isEmpty(),
        "\"%s\" matches no single character; write a class such as [a-z]",
        pattern);
    boolean open = named.cardinality() > CODE_POINTS / 2;
    if (open) {
      named.flip(0, CODE_POINTS);
    }
    named.clear(Character.MIN_SURROGATE, Character.MAX_SURROGATE + 1);
    List<String> symbols = named.stream().mapToObj(Character::toString).toList();
    SymbolTable table = SymbolTable.of(symbols);
    FstBuilder<Double> builder = FstBuilder.of(TROPICAL).symbols(table, table);
    for (String symbol : open ? List.of(SymbolTable.IDENTITY_WILDCARD) : symbols) {
      builder.arc(0, 1, symbol, symbol);
    }
    return builder.accept(1).build();
  }
}
