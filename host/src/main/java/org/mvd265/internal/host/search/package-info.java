/** Rate-distortion optimisation of one coding tree unit. */
@NullMarked
package org.mvd265.internal.host.search;

import org.jspecify.annotations.NullMarked;
