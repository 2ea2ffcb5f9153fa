/**
 * Solvers for sparse linear systems x = b ⊕ A x over a semiring, which is what summing the paths
 * through a cycle comes to. They know matrices and nothing of machines. Not part of the API.
 */
@NullMarked
package org.weftfst.internal.linear;

import org.jspecify.annotations.NullMarked;
