/** Takes a coding unit to its samples and its place in the picture; the 3D tools are reached from here. */
@NullMarked
package org.mvd265.internal.core.coding;

import org.jspecify.annotations.NullMarked;
