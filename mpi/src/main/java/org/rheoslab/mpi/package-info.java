/** A {@link org.rheoslab.core.Communicator} on the system's Open MPI or MPICH: see {@link Mpi}. */
package org.rheoslab.mpi;
