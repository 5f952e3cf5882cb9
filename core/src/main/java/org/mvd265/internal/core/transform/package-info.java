/** Scaling, transforms and scan orders. */
@NullMarked
package org.mvd265.internal.core.transform;

import org.jspecify.annotations.NullMarked;
