/** {@code weft fst}: the library's operations under the names and flags of OpenFst's tools. */
@NullMarked
package org.weftfst.cli.fst;

import org.jspecify.annotations.NullMarked;
