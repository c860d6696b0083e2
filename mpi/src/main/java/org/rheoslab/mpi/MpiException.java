package org.rheoslab.mpi;

/** A call of the MPI library failed. The message names the call and gives the library's own explanation. */
public final class MpiException extends RuntimeException {
    MpiException(String message) {
        super(message);
    }
}
