/** The rows of users' data files. Not part of the API. */
@NullMarked
package org.weftfst.internal.rows;

import org.jspecify.annotations.NullMarked;
