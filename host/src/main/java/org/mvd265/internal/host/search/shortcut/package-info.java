/** Leaves out the steps that the gain model expects too little of. */
@NullMarked
package org.mvd265.internal.host.search.shortcut;

import org.jspecify.annotations.NullMarked;
