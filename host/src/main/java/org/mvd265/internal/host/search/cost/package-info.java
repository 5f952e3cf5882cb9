/** What errors and bits cost in a CTU. */
@NullMarked
package org.mvd265.internal.host.search.cost;

import org.jspecify.annotations.NullMarked;
