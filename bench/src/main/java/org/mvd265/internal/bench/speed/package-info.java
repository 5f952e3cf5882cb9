/** Times kernels and whole encodes. */
@NullMarked
package org.mvd265.internal.bench.speed;

import org.jspecify.annotations.NullMarked;
