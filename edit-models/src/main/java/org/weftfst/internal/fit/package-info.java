/**
 * Fitting log-linear weights, for any model that can count and differentiate. Not part of the API.
 */
@NullMarked
package org.weftfst.internal.fit;

import org.jspecify.annotations.NullMarked;
