package org.mvd265.internal.core.proposal;

/** A reconstructed picture, held by the back end that it was given to. */
public interface Reference {
    /** Returns the memory to the back end's pool. Call it once, after the last search that uses this picture. */
    void release();
}
