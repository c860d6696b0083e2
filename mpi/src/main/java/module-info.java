/** A communicator on Open MPI or MPICH. */
open module org.rheoslab.mpi {
    requires transitive org.rheoslab.core;
    requires com.sun.jna;

    exports org.rheoslab.mpi;

    provides org.rheoslab.core.Communicator.Provider with
            org.rheoslab.mpi.Mpi;
}
