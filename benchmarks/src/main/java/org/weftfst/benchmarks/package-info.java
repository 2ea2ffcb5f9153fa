/** Benchmarks of Weft, alone and beside its peers. */
@NullMarked
package org.weftfst.benchmarks;

import org.jspecify.annotations.NullMarked;
