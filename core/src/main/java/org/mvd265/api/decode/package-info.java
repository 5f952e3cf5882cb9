/** Decoding of HEVC, MV-HEVC and 3D-HEVC byte streams; start at {@link org.mvd265.api.decode.Decoder}. */
@NullMarked
package org.mvd265.api.decode;

import org.jspecify.annotations.NullMarked;
