/** Whether two machines mean the same. */
@NullMarked
package org.weftfst.compare;

import org.jspecify.annotations.NullMarked;
