/** Motion candidate derivation and inter sample prediction. */
@NullMarked
package org.mvd265.internal.core.inter;

import org.jspecify.annotations.NullMarked;
