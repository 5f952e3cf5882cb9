/** The choice of QP and lambda. */
@NullMarked
package org.mvd265.internal.host.rate;

import org.jspecify.annotations.NullMarked;
