/** What a machine is: the interfaces that every operation takes and returns. */
@NullMarked
package org.weftfst.fst;

import org.jspecify.annotations.NullMarked;
