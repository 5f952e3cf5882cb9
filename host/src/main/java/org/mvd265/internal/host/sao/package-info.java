/** The encoder's choice of sample adaptive offsets, by rate and distortion. */
@NullMarked
package org.mvd265.internal.host.sao;

import org.jspecify.annotations.NullMarked;
