/** The {@code weft} command: argument parsing and printing. */
@NullMarked
package org.weftfst.cli;

import org.jspecify.annotations.NullMarked;
