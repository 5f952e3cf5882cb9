package org.mvd265.internal.core.measured;

/** A way to code a depth map's symbols, which learns from all that it has coded since a restart. */
interface SampleModel {
    /** Fills one row of a plane. The rows of a frame come from the top down. */
    void codeRow(RangeCoder coder, SymbolPlane plane, SymbolPlane previous, int y, Leeway leeway);
}
