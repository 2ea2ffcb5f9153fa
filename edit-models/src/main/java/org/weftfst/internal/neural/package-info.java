/**
 * The networks of the neural edit model: their arithmetic, their training and their machines. Not
 * part of the API.
 */
@NullMarked
package org.weftfst.internal.neural;

import org.jspecify.annotations.NullMarked;
