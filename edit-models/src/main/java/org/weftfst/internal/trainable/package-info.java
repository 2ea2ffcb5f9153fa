/** The likelihood of pairs under a user's own machine. Not part of the API. */
@NullMarked
package org.weftfst.internal.trainable;

import org.jspecify.annotations.NullMarked;
