/**
 * The machinery of the edit model with memory: edits of short substrings, and an n-gram over them.
 * Not part of the API.
 */
@NullMarked
package org.weftfst.internal.memory;

import org.jspecify.annotations.NullMarked;
