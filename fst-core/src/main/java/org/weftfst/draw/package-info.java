/** Pictures of machines, as Graphviz's DOT text, SVG or PNG. */
@NullMarked
package org.weftfst.draw;

import org.jspecify.annotations.NullMarked;
