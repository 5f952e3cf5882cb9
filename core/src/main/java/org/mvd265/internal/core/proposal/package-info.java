/** The search of a whole picture against its reconstructed references, which proposes its quadtree and modes. */
@NullMarked
package org.mvd265.internal.core.proposal;

import org.jspecify.annotations.NullMarked;
