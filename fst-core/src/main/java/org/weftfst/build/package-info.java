/** Building machines in code, stored or lazy. */
@NullMarked
package org.weftfst.build;

import org.jspecify.annotations.NullMarked;
