/** The host's view of what the device proposes. */
@NullMarked
package org.mvd265.internal.host.search.proposed;

import org.jspecify.annotations.NullMarked;
