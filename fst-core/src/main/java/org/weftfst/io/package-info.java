/** Machines and symbol tables in OpenFst's file formats. */
@NullMarked
package org.weftfst.io;

import org.jspecify.annotations.NullMarked;
