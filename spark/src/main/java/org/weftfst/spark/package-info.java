/** Weft on Apache Spark: column functions, matching to a register, and training. */
@NullMarked
package org.weftfst.spark;

import org.jspecify.annotations.NullMarked;
