/**
 * The machinery of Cotterell, Peng and Eisner's contextual edit model: contexts, features,
 * normalizers, its likelihood and its machine. Not part of the API.
 */
@NullMarked
package org.weftfst.internal.contextual;

import org.jspecify.annotations.NullMarked;
