/**
 * Using a model: the best inputs for an output, the best outputs for an input, and how good they
 * are.
 */
@NullMarked
package org.weftfst.decode;

import org.jspecify.annotations.NullMarked;
