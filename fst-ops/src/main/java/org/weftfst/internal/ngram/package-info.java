/**
 * Backoff n-gram models over numbered tokens, for language models and for edits. Not part of the
 * API.
 */
@NullMarked
package org.weftfst.internal.ngram;

import org.jspecify.annotations.NullMarked;
