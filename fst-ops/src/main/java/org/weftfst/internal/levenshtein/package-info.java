/** The expected Levenshtein distance of an acceptor's strings. Not part of the API. */
@NullMarked
package org.weftfst.internal.levenshtein;

import org.jspecify.annotations.NullMarked;
