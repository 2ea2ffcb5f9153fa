/** The tokens, candidates and prior by which whole lines are corrected. Not part of the API. */
@NullMarked
package org.weftfst.internal.lines;

import org.jspecify.annotations.NullMarked;
