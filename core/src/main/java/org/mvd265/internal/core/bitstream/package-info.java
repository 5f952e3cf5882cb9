/** Bits, NAL units and the Annex B byte stream. */
@NullMarked
package org.mvd265.internal.core.bitstream;

import org.jspecify.annotations.NullMarked;
