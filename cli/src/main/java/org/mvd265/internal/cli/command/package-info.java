/** The subcommands. */
@NullMarked
package org.mvd265.internal.cli.command;

import org.jspecify.annotations.NullMarked;
