/** Beam searches of machines, and branch and bound on a trie. Not part of the API. */
@NullMarked
package org.weftfst.internal.search;

import org.jspecify.annotations.NullMarked;
