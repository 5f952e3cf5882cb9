/** The entry point of the library. */
@NullMarked
package org.mvd265;

import org.jspecify.annotations.NullMarked;
