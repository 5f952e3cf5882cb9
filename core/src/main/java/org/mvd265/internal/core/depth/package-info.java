/** The 3D tools that code depth as flat segments with sharp edges. */
@NullMarked
package org.mvd265.internal.core.depth;

import org.jspecify.annotations.NullMarked;
