/** What models tell a rewriter beyond the public API. */
@NullMarked
package org.weftfst.internal.rewrite;

import org.jspecify.annotations.NullMarked;
