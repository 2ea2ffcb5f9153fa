/**
 * The container that model files share; docs/file-formats.md has its layout. Not part of the API.
 */
@NullMarked
package org.weftfst.internal.store;

import org.jspecify.annotations.NullMarked;
