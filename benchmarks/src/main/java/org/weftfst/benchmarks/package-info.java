/** JMH benchmarks. */
@NullMarked
package org.weftfst.benchmarks;

import org.jspecify.annotations.NullMarked;
