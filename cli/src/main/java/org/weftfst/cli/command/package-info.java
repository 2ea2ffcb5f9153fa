/** What all commands share: the standard streams, and the types of arguments. */
@NullMarked
package org.weftfst.cli.command;

import org.jspecify.annotations.NullMarked;
