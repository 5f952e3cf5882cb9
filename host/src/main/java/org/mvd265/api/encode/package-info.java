/** Encoding: settings, pictures in, access units out. */
@NullMarked
package org.mvd265.api.encode;

import org.jspecify.annotations.NullMarked;
