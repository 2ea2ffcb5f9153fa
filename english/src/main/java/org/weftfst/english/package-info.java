/** A ready-made corrector of English, and its parts. */
@NullMarked
package org.weftfst.english;

import org.jspecify.annotations.NullMarked;
