/** Forward-backward and Viterbi for a machine over a pair of strings. Not part of the API. */
@NullMarked
package org.weftfst.internal.align;

import org.jspecify.annotations.NullMarked;
