/** View synthesis optimisation by rendering: what a block of depth does to the views between the cameras. */
@NullMarked
package org.mvd265.internal.host.search.vso;

import org.jspecify.annotations.NullMarked;
