package org.weftfst.decode;

/**
 * One answer of a search.
 *
 * @param text the string found
 * @param cost the negative natural log of its probability
 */
public record Candidate(String text, double cost) {}
