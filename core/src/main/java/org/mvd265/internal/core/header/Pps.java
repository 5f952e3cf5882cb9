package org.mvd265.internal.core.header;

/** Syntax elements under the standard's names. */
public final class Pps {}
