/** The files that the decode and info commands read and write. */
@NullMarked
package org.mvd265.internal.cli.decode;

import org.jspecify.annotations.NullMarked;
