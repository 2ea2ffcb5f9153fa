package org.weftfst.internal.correct;

/** A word of a lexicon, and its cost for some query. */
public record Scored(String word, double cost) {}
