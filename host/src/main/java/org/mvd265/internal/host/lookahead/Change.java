package org.mvd265.internal.host.lookahead;

/**
 * How the base view's picture differs from the one before it, once motion is allowed for.
 *
 * @param error the mean absolute error
 * @param noise that of a block which matches better than three in four do
 * @param typical that of the median block
 */
record Change(double error, double noise, double typical, Fade fade) {}
