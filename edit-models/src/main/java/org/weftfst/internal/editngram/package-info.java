/** Edits of short substrings, and an n-gram over them. Not part of the API. */
@NullMarked
package org.weftfst.internal.editngram;

import org.jspecify.annotations.NullMarked;
