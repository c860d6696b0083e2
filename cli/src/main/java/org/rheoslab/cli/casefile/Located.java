package org.rheoslab.cli.casefile;

import org.rheoslab.core.InvalidInputException;

/** Bad input whose message already says where it stands. */
final class Located extends InvalidInputException {
    Located(String message) {
        super(message);
    }

    Located(String message, Throwable cause) {
        super(message, cause);
    }
}
