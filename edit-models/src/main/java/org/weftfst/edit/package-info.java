/** Stochastic models of how one string is edited into another, and their trainers. */
@NullMarked
package org.weftfst.edit;

import org.jspecify.annotations.NullMarked;
