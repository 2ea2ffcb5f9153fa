/** Operations from machines to a machine. {@link org.weftfst.ops.Fsts} lists them all. */
@NullMarked
package org.weftfst.ops;

import org.jspecify.annotations.NullMarked;
