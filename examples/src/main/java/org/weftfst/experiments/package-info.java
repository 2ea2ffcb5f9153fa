/** The papers' experiments. docs/experiments.md says how to run them, and what they show. */
@NullMarked
package org.weftfst.experiments;

import org.jspecify.annotations.NullMarked;
