/** A search for depth that judges every sample by itself, so that it can bound the error and keep the holes. */
@NullMarked
package org.mvd265.internal.host.search.samplewise;

import org.jspecify.annotations.NullMarked;
