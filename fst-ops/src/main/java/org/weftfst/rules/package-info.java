/**
 * Transducers written in a line: combinators, rewrite rules, and the expressions of xfst and foma.
 */
@NullMarked
package org.weftfst.rules;

import org.jspecify.annotations.NullMarked;
