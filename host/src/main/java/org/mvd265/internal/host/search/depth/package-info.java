/** The search of depth's own intra modes. */
@NullMarked
package org.mvd265.internal.host.search.depth;

import org.jspecify.annotations.NullMarked;
