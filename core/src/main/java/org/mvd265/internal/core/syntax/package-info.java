/** The syntax of coding tree units, written once against a bin sink. */
@NullMarked
package org.mvd265.internal.core.syntax;

import org.jspecify.annotations.NullMarked;
