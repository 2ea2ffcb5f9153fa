/**
 * All that Weft knows of Unicode text: words, letter case, apostrophes and invisible characters.
 * Not part of the API.
 */
@NullMarked
package org.weftfst.internal.unicode;

import org.jspecify.annotations.NullMarked;
