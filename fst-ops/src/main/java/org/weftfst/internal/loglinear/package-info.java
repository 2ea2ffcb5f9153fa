/**
 * Log-linear weights on the arcs of any machine: features, normalization, and the lattices of a
 * cascade. Not part of the API.
 */
@NullMarked
package org.weftfst.internal.loglinear;

import org.jspecify.annotations.NullMarked;
