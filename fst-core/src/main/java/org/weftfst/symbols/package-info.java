/** Symbols: how text splits into them, and the numbers that machines know them by. */
@NullMarked
package org.weftfst.symbols;

import org.jspecify.annotations.NullMarked;
