package org.weftfst.ops;

/**
 * What {@link Fsts#mapArcs} may change of an arc.
 *
 * @param input the label read
 * @param output the label written
 * @param weight the weight
 * @param <W> the type of a weight
 */
public record Arc<W>(int input, int output, W weight) {}
