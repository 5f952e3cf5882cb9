/** Context variables and the ends that bins go to. */
@NullMarked
package org.mvd265.internal.core.cabac;

import org.jspecify.annotations.NullMarked;
