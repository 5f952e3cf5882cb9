/** Small streams that HTM encoded, which between them use every tool that the decoder knows. */
@NullMarked
package org.mvd265.internal.testvectors.streams;

import org.jspecify.annotations.NullMarked;
