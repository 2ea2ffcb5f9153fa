/** The search of a lexicon for the words nearest to a query. Not part of the API. */
@NullMarked
package org.weftfst.internal.correct;

import org.jspecify.annotations.NullMarked;
