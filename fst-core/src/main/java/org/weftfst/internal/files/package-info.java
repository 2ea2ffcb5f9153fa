/** Reading users' files and writing results. Shared by Weft's modules; not part of the API. */
@NullMarked
package org.weftfst.internal.files;

import org.jspecify.annotations.NullMarked;
