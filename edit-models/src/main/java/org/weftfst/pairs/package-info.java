/** Pairs of strings to learn from, and their files. */
@NullMarked
package org.weftfst.pairs;

import org.jspecify.annotations.NullMarked;
