package org.rheoslab.core;

/** Bad input. The message names the value and the remedy, and is fit to show to a user. */
public class InvalidInputException extends IllegalArgumentException {
    /** Creates the exception from a message that names the value and the remedy. */
    public InvalidInputException(String message) {
        super(message);
    }

    /** Creates the exception from a message and the fault that revealed the bad input. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }
}
