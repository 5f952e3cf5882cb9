/** Pictures and cameras as programs hand them over. */
@NullMarked
package org.mvd265.api.media;

import org.jspecify.annotations.NullMarked;
