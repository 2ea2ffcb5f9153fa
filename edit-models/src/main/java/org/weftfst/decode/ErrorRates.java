package org.weftfst.decode;

/**
 * How well a model's answers match held-out pairs. Each is a fraction.
 *
 * @param accuracy the share of first answers that are right
 * @param top5Accuracy the share that are right within five answers
 * @param symbolErrorRate the first answers' Levenshtein distance from the right ones, over the
 *     length of those
 * @param wordErrorRate the same in words between spaces. A string of tokens such as phones is one
 *     word, so that this is the share of words that are wrong.
 */
public record ErrorRates(
    double accuracy, double top5Accuracy, double symbolErrorRate, double wordErrorRate) {}
