/** Reuse of large objects. */
@NullMarked
package org.mvd265.internal.core.memory;

import org.jspecify.annotations.NullMarked;
