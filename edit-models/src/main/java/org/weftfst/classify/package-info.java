/**
 * Classifying strings by their edit distance from labelled prototypes (Ristad and Yianilos, section
 * 3).
 */
@NullMarked
package org.weftfst.classify;

import org.jspecify.annotations.NullMarked;
