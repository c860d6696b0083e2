package org.rheoslab.mpi;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;

/**
 * The constants in which the two binary interfaces differ. Open MPI's handles are pointers and MPICH's are {@code int};
 * a 64-bit calling convention passes both alike, so one binding with {@code long} handles serves both.
 *
 * @param requestBytes the size of an {@code MPI_Request}
 * @param ignoreStatus {@code MPI_STATUS_IGNORE}, which is also {@code MPI_STATUSES_IGNORE}
 */
record Handles(
        long world, long doubleType, long sum, long max, long errorsReturn, int requestBytes, long ignoreStatus) {
    private static final Handles MPICH =
            new Handles(0x44000000, 0x4c00080b, 0x58000003, 0x58000001, 0x54000001, Integer.BYTES, 1);

    static Handles of(NativeLibrary library) {
        try {
            return new Handles(
                    address(library, "comm_world"),
                    address(library, "double"),
                    address(library, "op_sum"),
                    address(library, "op_max"),
                    address(library, "errors_return"),
                    Long.BYTES,
                    0);
        } catch (UnsatisfiedLinkError notOpenMpi) {
            return MPICH;
        }
    }

    private static long address(NativeLibrary library, String name) {
        return Pointer.nativeValue(library.getGlobalVariableAddress("ompi_mpi_" + name));
    }
}
