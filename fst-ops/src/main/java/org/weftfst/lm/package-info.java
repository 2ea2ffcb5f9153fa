/** N-gram language models, their ARPA files, and their acceptors. */
@NullMarked
package org.weftfst.lm;

import org.jspecify.annotations.NullMarked;
