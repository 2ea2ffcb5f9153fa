/**
 * Any stored machine as an edit model: its alphabets, indexes and file form. Not part of the API.
 */
@NullMarked
package org.weftfst.internal.machine;

import org.jspecify.annotations.NullMarked;
