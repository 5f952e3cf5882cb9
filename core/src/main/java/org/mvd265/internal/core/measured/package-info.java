/** Codes measured depth in its source's own values, as docs/measurements.md specifies. */
@NullMarked
package org.mvd265.internal.core.measured;

import org.jspecify.annotations.NullMarked;
