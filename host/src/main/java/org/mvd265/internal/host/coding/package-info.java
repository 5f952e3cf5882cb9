/** The jobs that code one picture. */
@NullMarked
package org.mvd265.internal.host.coding;

import org.jspecify.annotations.NullMarked;
