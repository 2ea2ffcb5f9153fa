package org.weftfst.classify;

/**
 * The answer that is worth most.
 *
 * @param answer one of the choices offered
 * @param utility its expected utility under the posterior over classes
 */
public record Decision(String answer, double utility) {}
