/** Depth-image-based rendering of viewpoints along a rectified camera rig. */
@NullMarked
package org.mvd265.internal.core.render;

import org.jspecify.annotations.NullMarked;
