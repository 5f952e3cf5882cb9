/** The search of intra modes. */
@NullMarked
package org.mvd265.internal.host.search.intra;

import org.jspecify.annotations.NullMarked;
