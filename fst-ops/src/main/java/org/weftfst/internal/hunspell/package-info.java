/** Hunspell dictionaries, expanded to the words that they accept. */
@NullMarked
package org.weftfst.internal.hunspell;

import org.jspecify.annotations.NullMarked;
