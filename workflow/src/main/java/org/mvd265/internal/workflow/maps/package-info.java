/** Draws what the encoder decided, and what its rules saw. */
@NullMarked
package org.mvd265.internal.workflow.maps;

import org.jspecify.annotations.NullMarked;
