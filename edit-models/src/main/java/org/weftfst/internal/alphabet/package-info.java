/** The symbols that an edit model knows. Not part of the API. */
@NullMarked
package org.weftfst.internal.alphabet;

import org.jspecify.annotations.NullMarked;
