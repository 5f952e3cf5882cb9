/** The model of what each step of the search is likely to gain for its time. */
@NullMarked
package org.mvd265.internal.host.gain;

import org.jspecify.annotations.NullMarked;
