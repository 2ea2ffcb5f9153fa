package org.weftfst.decode;

/**
 * One answer of a {@link Decoder}, or of {@link Corrector#match}.
 *
 * @param text what may have been meant, x
 * @param cost -ln p(x) p(y | x)
 * @param posterior p(x | y): its share of the whole lattice or lexicon, not only of the answers
 *     listed
 */
public record Reading(String text, double cost, double posterior) {}
