/** What a contextual edit model sees of an edit's surroundings, and features of them. */
@NullMarked
package org.weftfst.context;

import org.jspecify.annotations.NullMarked;
