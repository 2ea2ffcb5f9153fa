/**
 * Scoring, counting and aligning a pair of strings on arrays: what forward-backward on x ∘ T ∘ y
 * gives, without building it. Every edit model shares these. Not part of the API.
 */
@NullMarked
package org.weftfst.internal.kernel;

import org.jspecify.annotations.NullMarked;
