/**
 * Operations that change a machine's form and keep its meaning: what it maps to what, at what
 * weight.
 */
@NullMarked
package org.weftfst.optimize;

import org.jspecify.annotations.NullMarked;
