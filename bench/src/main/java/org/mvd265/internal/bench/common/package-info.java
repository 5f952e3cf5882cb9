/** What validation and benchmarks share: pictures in memory, encodes of them, and JSON files. */
@NullMarked
package org.mvd265.internal.bench.common;

import org.jspecify.annotations.NullMarked;
