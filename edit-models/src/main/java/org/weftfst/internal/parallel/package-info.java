/** Work spread over threads, with results that do not depend on how many. Not part of the API. */
@NullMarked
package org.weftfst.internal.parallel;

import org.jspecify.annotations.NullMarked;
