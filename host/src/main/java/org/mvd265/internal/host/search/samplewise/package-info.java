/** Tables of what each sample's error and residual cost, for depth that keeps a bound, holes or very small errors. */
@NullMarked
package org.mvd265.internal.host.search.samplewise;

import org.jspecify.annotations.NullMarked;
