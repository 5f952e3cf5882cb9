/** The decoder: from a byte stream to pictures in output order. */
@NullMarked
package org.mvd265.internal.core.decode;

import org.jspecify.annotations.NullMarked;
