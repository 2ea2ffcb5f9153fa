/** Word lists with frequencies, and their acceptors. */
@NullMarked
package org.weftfst.lexicon;

import org.jspecify.annotations.NullMarked;
