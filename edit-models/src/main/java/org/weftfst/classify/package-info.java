/**
 * Classifying strings by their edit distance from labelled prototypes (Ristad and Yianilos 1998,
 * section 3).
 */
@NullMarked
package org.weftfst.classify;

import org.jspecify.annotations.NullMarked;
