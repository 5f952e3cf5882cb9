/** Runs an encode for the commands that make one, and prints its summary. */
@NullMarked
package org.mvd265.internal.cli.encode;

import org.jspecify.annotations.NullMarked;
