/** Draws what the encoder decided, and what its rules saw. */
@NullMarked
package org.mvd265.internal.host.maps;

import org.jspecify.annotations.NullMarked;
