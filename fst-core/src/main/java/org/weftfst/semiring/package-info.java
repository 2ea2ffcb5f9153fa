/** The algebra of weights: the built-in semirings, and what a user's own must satisfy. */
@NullMarked
package org.weftfst.semiring;

import org.jspecify.annotations.NullMarked;
