/** Compares a device with the scalar reference, kernel by kernel and in whole encodes. */
@NullMarked
package org.mvd265.internal.bench.validate;

import org.jspecify.annotations.NullMarked;
