package org.mvd265.internal.bench.validate;

/** The first value in which a back end departs from the scalar reference, with the input that shows it. */
record Mismatch(KernelCase input, Output.Place place, String quantity, String expected, String actual) {
    String message() {
        return "kernel " + input.kernel() + " on " + input.picture() + ", " + place.name() + ": expected " + quantity
                + " " + expected + ", actual " + actual;
    }
}
