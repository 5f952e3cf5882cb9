/** Fits the search's gain models to a corpus of clips, and scores them on clips that they have not seen. */
@NullMarked
package org.mvd265.internal.bench.fit;

import org.jspecify.annotations.NullMarked;
