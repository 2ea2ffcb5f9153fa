/** Sums over a machine's paths, its best paths, and how often its arcs are used. */
@NullMarked
package org.weftfst.paths;

import org.jspecify.annotations.NullMarked;
