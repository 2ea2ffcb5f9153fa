/** How machines are stored and expanded. Shared by Weft's modules; not part of the API. */
@NullMarked
package org.weftfst.internal;

import org.jspecify.annotations.NullMarked;
