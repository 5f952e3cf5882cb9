/** Presets, tool switches and their options. */
@NullMarked
package org.mvd265.internal.host.tuning;

import org.jspecify.annotations.NullMarked;
