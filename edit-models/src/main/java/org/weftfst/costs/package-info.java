/** Edit distances whose costs are given rather than learned, and the nearest words under them. */
@NullMarked
package org.weftfst.costs;

import org.jspecify.annotations.NullMarked;
