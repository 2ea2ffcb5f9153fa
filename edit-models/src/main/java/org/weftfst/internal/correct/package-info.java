/** What a corrector does with the words that its search finds. Not part of the API. */
@NullMarked
package org.weftfst.internal.correct;

import org.jspecify.annotations.NullMarked;
