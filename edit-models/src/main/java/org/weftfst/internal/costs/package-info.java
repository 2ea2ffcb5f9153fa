/** Tables of edit costs, as the kernel takes them. */
@NullMarked
package org.weftfst.internal.costs;

import org.jspecify.annotations.NullMarked;
