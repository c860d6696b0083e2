package org.rheoslab.multigrid.direct;

/** A matrix could not be factorised, because it is singular to working precision or has an entry that is not finite. */
public final class SingularMatrixException extends ArithmeticException {
    SingularMatrixException(String message) {
        super(message);
    }
}
