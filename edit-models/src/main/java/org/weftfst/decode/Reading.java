package org.weftfst.decode;

/**
 * One answer of a search, with its probability.
 *
 * @param text the string found
 * @param cost lower is better; mostly a negative natural log, as the method that returns it says
 * @param posterior its probability given the query: a share of all that the search weighed, not
 *     only of the answers listed
 */
public record Reading(String text, double cost, double posterior) {}
