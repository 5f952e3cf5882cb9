/** The options of the commands that validate and benchmark. */
@NullMarked
package org.mvd265.internal.cli.measure;

import org.jspecify.annotations.NullMarked;
