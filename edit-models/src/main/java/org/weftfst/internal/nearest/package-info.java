/** The search of a lexicon under a table of edit probabilities. Not part of the API. */
@NullMarked
package org.weftfst.internal.nearest;

import org.jspecify.annotations.NullMarked;
