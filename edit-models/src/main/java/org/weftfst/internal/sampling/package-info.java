/** Drawing strings from a model. Not part of the API. */
@NullMarked
package org.weftfst.internal.sampling;

import org.jspecify.annotations.NullMarked;
