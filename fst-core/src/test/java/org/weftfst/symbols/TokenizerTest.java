package org.weftfst.symbols;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.weftfst.fixtures.Errors.assertFails;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TokenizerTest {
  @Test
  void charactersAreCodePointsAfterComposition() {
    assertEquals(List.of("é", " ", "😀"), Tokenizer.CHARS.split("e\u0301 😀"));
    assertEquals("a b", Tokenizer.CHARS.join(List.of("a", " ", "b")));
  }

  @Test
  void decomposingPartsAccentsAndSyllablesAndJoiningComposesThem() {
    List<String> parts = List.of("e", "\u0323", "\u0302", " ", "\u1112", "\u1161", "\u11ab");
    assertEquals(parts, Tokenizer.DECOMPOSED.split("ệ 한"));
    assertEquals("ệ 한", Tokenizer.DECOMPOSED.join(parts));
  }

  @Test
  void tokensLieBetweenAnyWhiteSpace() {
    assertEquals(List.of("K", "AH0", "é"), Tokenizer.SPACES.split(" K\tAH0 \u00a0e\u0301 "));
    assertEquals("K AH0", Tokenizer.SPACES.join(List.of("K", "AH0")));
  }

  @ParameterizedTest
  @EnumSource(Tokenizer.class)
  void emptyTextHasNoSymbols(Tokenizer tokenizer) {
    assertEquals(List.of(), tokenizer.split(""));
  }

  @Test
  void epsilonsNameIsNoToken() {
    assertFails(
        IllegalArgumentException.class, "empty string", () -> Tokenizer.SPACES.split("a <eps>"));
  }
}
