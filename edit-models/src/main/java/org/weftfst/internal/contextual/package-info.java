/**
 * The contextual edit model of Cotterell, Peng and Eisner (2014): contexts, features, normalizers,
 * likelihood and machine. Not part of the API.
 */
@NullMarked
package org.weftfst.internal.contextual;

import org.jspecify.annotations.NullMarked;
