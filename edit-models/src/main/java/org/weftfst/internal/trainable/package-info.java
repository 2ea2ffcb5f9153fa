/** Training a machine of any shape, by composition and forward-backward. Not part of the API. */
@NullMarked
package org.weftfst.internal.trainable;

import org.jspecify.annotations.NullMarked;
