/** Intra sample prediction and intra mode derivation. */
@NullMarked
package org.mvd265.internal.core.intra;

import org.jspecify.annotations.NullMarked;
