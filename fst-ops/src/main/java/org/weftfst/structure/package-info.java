/**
 * The shape of a machine: its components, its topological order, and a summary of its properties.
 */
@NullMarked
package org.weftfst.structure;

import org.jspecify.annotations.NullMarked;
