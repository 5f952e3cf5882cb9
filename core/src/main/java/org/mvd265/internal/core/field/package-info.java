/** The squares of a tile and their vectors, which the analysis finds and the device's search starts from. */
@NullMarked
package org.mvd265.internal.core.field;

import org.jspecify.annotations.NullMarked;
