/** Chooses where the analysis runs, and carries on when a device fails. */
@NullMarked
package org.mvd265.internal.host.device;

import org.jspecify.annotations.NullMarked;
