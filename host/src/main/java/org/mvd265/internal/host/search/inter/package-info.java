/** The search of merge candidates and motion. */
@NullMarked
package org.mvd265.internal.host.search.inter;

import org.jspecify.annotations.NullMarked;
