/** The 3D tools that predict from another view or, for motion, from the texture. */
@NullMarked
package org.mvd265.internal.core.multiview;

import org.jspecify.annotations.NullMarked;
