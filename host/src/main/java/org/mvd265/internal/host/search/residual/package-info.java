/** Levels, transform trees and DC offsets. */
@NullMarked
package org.mvd265.internal.host.search.residual;

import org.jspecify.annotations.NullMarked;
