/** The one reader of users' tables: pairs, lexicons, costs, utilities and queries. */
@NullMarked
package org.weftfst.internal.table;

import org.jspecify.annotations.NullMarked;
