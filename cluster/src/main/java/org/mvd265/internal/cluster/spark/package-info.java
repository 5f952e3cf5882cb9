/** Runs a batch on Apache Spark, with one task per chunk. */
@NullMarked
package org.mvd265.internal.cluster.spark;

import org.jspecify.annotations.NullMarked;
