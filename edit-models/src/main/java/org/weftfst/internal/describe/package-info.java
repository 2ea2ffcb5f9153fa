/** What a model has learned, in words and as a picture. Not part of the API. */
@NullMarked
package org.weftfst.internal.describe;

import org.jspecify.annotations.NullMarked;
