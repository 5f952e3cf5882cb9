/** What relates whole pictures to their headers: reference picture lists and picture hashes. */
@NullMarked
package org.mvd265.internal.core.reference;

import org.jspecify.annotations.NullMarked;
