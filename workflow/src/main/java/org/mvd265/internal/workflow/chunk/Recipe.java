package org.mvd265.internal.workflow.chunk;

import org.mvd265.api.encode.EncoderSettings;

/** Describes all that shapes a stream besides its input, so that work kept from an earlier run can be trusted. */
public final class Recipe {
    private Recipe() {}

    /** The same text means the same stream. Another release may make other bytes, and other parameter sets. */
    public static String describe(EncoderSettings settings) {
        return Recipe.class.getPackage().getImplementationVersion() + " " + settings;
    }
}
