package org.weftfst.decode;

/**
 * A mean that was either summed or sampled.
 *
 * @param value the mean
 * @param standardError its standard deviation over reruns of the sampling, as estimated from the
 *     samples
 * @param exact whether nothing was sampled, so that the standard error is 0
 */
public record Estimate(double value, double standardError, boolean exact) {}
