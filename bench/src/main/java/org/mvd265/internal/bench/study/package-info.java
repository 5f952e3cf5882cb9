/** Measures many variants of one encode against it: the published methods, and the coding tools. */
@NullMarked
package org.mvd265.internal.bench.study;

import org.jspecify.annotations.NullMarked;
