/** The encoder behind the public interface. */
@NullMarked
package org.mvd265.internal.host.engine;

import org.jspecify.annotations.NullMarked;
