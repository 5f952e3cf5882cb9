/** The entry point, and the list of subcommands. */
@NullMarked
package org.mvd265.internal.cli.main;

import org.jspecify.annotations.NullMarked;
