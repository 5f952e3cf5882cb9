/** The candidates for a coding unit, and the quadtree that holds the winners. */
@NullMarked
package org.mvd265.internal.host.search.decision;

import org.jspecify.annotations.NullMarked;
