/** Short programs to copy. docs/tutorial.md says how to run them. */
@NullMarked
package org.weftfst.examples;

import org.jspecify.annotations.NullMarked;
