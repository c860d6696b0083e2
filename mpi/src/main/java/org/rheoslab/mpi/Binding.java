package org.rheoslab.mpi;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rheoslab.core.InvalidInputException;

/** The C functions of MPI, under their own names. Each returns an error code, for {@link #check}. */
final class Binding {
    /** {@code MPI_MAX_ERROR_STRING} is 256 in Open MPI and 512 or 1024 in the MPICH family. */
    private static final int LONGEST_ERROR = 1024;

    private Binding() {}

    /** Loads the launcher's library and binds the functions to it. */
    static NativeLibrary load(Launch launch) {
        if (!Platform.is64Bit() || Platform.isWindows()) {
            throw new InvalidInputException("MPI needs a 64-bit Unix JVM; start the program without the launcher");
        }
        try {
            keepSignalsForTheJvm();
        } catch (LinkageError e) {
            throw new InvalidInputException(
                    "MPI is called through JNA, whose native part did not load (" + reason(e) + "); give Java the flag"
                            + " -Djna.tmpdir=FOLDER with a folder in which files may be written and executed",
                    e);
        }
        UnsatisfiedLinkError failure = new UnsatisfiedLinkError();
        for (String name : launch.libraries()) {
            try {
                NativeLibrary library = NativeLibrary.getInstance(name);
                Native.register(Binding.class, library);
                return library;
            } catch (UnsatisfiedLinkError e) {
                failure = e;
            }
        }
        throw new InvalidInputException(
                "this process was started by " + launch.launcher().label + ", but "
                        + String.join(" or ", launch.libraries()) + " did not load as an MPI library ("
                        + reason(failure) + "); set "
                        + Launch.LIBRARY_VARIABLE + " to the path of the launcher's own",
                failure);
    }

    /** JNA lists every place that it tried; a heading that ends in a colon is followed by the loader's own words. */
    private static String reason(LinkageError failure) {
        return String.valueOf(failure.getMessage())
                .lines()
                .filter(line -> !line.endsWith(":"))
                .findFirst()
                .orElse("no reason given");
    }

    /** The JVM uses segmentation faults in normal running. These libraries would take them for crashes. */
    private static void keepSignalsForTheJvm() {
        for (List<String> setting : List.of(
                List.of("UCX_ERROR_SIGNALS", ""),
                List.of("OMPI_MCA_opal_signal", ""),
                List.of("IPATH_NO_BACKTRACE", "1"),
                List.of("HFI_NO_BACKTRACE", "1"))) {
            NativeLibrary.getInstance(Platform.C_LIBRARY_NAME)
                    .getFunction("setenv")
                    .invokeInt(new Object[] {setting.get(0), setting.get(1), 1});
        }
    }

    static void check(String call, int code) {
        if (code != 0) {
            byte[] text = new byte[LONGEST_ERROR];
            int[] length = new int[1];
            MPI_Error_string(code, text, length);
            throw new MpiException(call + " failed: " + new String(text, 0, length[0], StandardCharsets.UTF_8));
        }
    }

    static native int MPI_Initialized(int[] flag);

    static native int MPI_Init_thread(@Nullable Pointer argc, @Nullable Pointer argv, int required, int[] provided);

    static native int MPI_Finalize();

    static native int MPI_Abort(long comm, int status);

    static native int MPI_Comm_set_errhandler(long comm, long handler);

    static native int MPI_Comm_rank(long comm, int[] rank);

    static native int MPI_Comm_size(long comm, int[] size);

    static native int MPI_Iallreduce(
            Pointer in, Pointer out, int count, long type, long op, long comm, Pointer request);

    static native int MPI_Irecv(Pointer data, int count, long type, int from, int tag, long comm, Pointer request);

    static native int MPI_Testall(int count, Pointer requests, int[] flag, long statuses);

    static native int MPI_Request_free(Pointer request);

    static native int MPI_Isend(Pointer data, int count, long type, int to, int tag, long comm, Pointer request);

    static native int MPI_Iprobe(int from, int tag, long comm, int[] flag, long status);

    private static native int MPI_Error_string(int code, byte[] text, int[] length);
}
