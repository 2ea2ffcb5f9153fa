/**
 * Hand-written passes over a pair of strings, for the models whose machines are too large for the
 * general kernel, and the E step that all share. Not part of the API.
 */
@NullMarked
package org.weftfst.internal.kernel;

import org.jspecify.annotations.NullMarked;
