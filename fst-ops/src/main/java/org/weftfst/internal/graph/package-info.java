/** Graph algorithms that several operations share. Not part of the API. */
@NullMarked
package org.weftfst.internal.graph;

import org.jspecify.annotations.NullMarked;
