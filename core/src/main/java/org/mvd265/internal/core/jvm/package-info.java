/** What the JVM that we run on can do. */
@NullMarked
package org.mvd265.internal.core.jvm;

import org.jspecify.annotations.NullMarked;
