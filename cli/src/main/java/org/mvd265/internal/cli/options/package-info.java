/** Groups of options that several commands share. */
@NullMarked
package org.mvd265.internal.cli.options;

import org.jspecify.annotations.NullMarked;
