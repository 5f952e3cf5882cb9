package org.mvd265.internal.cli.viewer;

/** No window can be opened here. The message says why. */
public final class NoDisplayException extends Exception {
    private static final long serialVersionUID = 1;

    NoDisplayException(String reason) {
        super(reason);
    }
}
