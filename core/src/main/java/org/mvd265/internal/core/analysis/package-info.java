/** Open-loop analysis of source pictures: the contract that every back end meets, and its two CPU back ends. */
@NullMarked
package org.mvd265.internal.core.analysis;

import org.jspecify.annotations.NullMarked;
