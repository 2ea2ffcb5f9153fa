/** Tables of edit probabilities, and the machines made of them. Not part of the API. */
@NullMarked
package org.weftfst.internal.edittable;

import org.jspecify.annotations.NullMarked;
