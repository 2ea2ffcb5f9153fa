/** Fixtures that the tests of several modules share. */
@NullMarked
package org.weftfst.testing;

import org.jspecify.annotations.NullMarked;
