/** The hashes of streams that every machine must make from the generated scene. */
@NullMarked
package org.mvd265.internal.testvectors.golden;

import org.jspecify.annotations.NullMarked;
