/** Projects the speed of a GPU from counted operations, bytes, launches and waits. */
@NullMarked
package org.mvd265.internal.bench.projection;

import org.jspecify.annotations.NullMarked;
