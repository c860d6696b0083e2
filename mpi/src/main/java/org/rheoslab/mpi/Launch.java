package org.rheoslab.mpi;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rheoslab.core.InvalidInputException;

/**
 * What a launcher has told this process through the environment.
 *
 * @param launcher the launcher's kind
 * @param size the number of processes that it started
 * @param libraries the names under which its library is sought
 */
record Launch(Launcher launcher, int size, List<String> libraries) {
    /** The variable that names another library than the launcher's usual one. */
    static final String LIBRARY_VARIABLE = "RHEOSLAB_MPI_LIBRARY";

    /** In the order of detection: a launcher inside a Slurm job inherits Slurm's variables. */
    enum Launcher {
        OPEN_MPI("Open MPI's mpirun", "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
        PMI("MPICH's mpiexec or srun --mpi=pmi2", "PMI_RANK", "PMI_SIZE"),
        PMIX("srun --mpi=pmix", "PMIX_RANK", "SLURM_STEP_NUM_TASKS");

        final String label;
        private final String rankVariable;
        private final String sizeVariable;

        Launcher(String label, String rankVariable, String sizeVariable) {
            this.label = label;
            this.rankVariable = rankVariable;
            this.sizeVariable = sizeVariable;
        }

        private List<String> libraries() {
            return this == PMI ? List.of("libmpich.so.12", "libmpi.so.12") : List.of("libmpi.so.40");
        }
    }

    static Optional<Launch> detect(Map<String, String> environment) {
        for (Launcher launcher : Launcher.values()) {
            String size = environment.get(launcher.sizeVariable);
            if (size != null && environment.containsKey(launcher.rankVariable)) {
                if (!size.matches("[1-9][0-9]{0,8}")) {
                    throw new InvalidInputException(launcher.sizeVariable + " is '" + size
                            + "', not a number of processes; unset it, or leave it to " + launcher.label);
                }
                String chosen = environment.getOrDefault(LIBRARY_VARIABLE, "");
                List<String> libraries = chosen.isEmpty() ? launcher.libraries() : List.of(chosen);
                return Optional.of(new Launch(launcher, Integer.parseInt(size), libraries));
            }
        }
        return Optional.empty();
    }

    /** Refuses a library that does not see the processes that the launcher started. */
    void requireSize(int librarySize, String library) {
        if (librarySize != size) {
            throw new InvalidInputException(launcher.label + " started " + size + " processes, but " + library
                    + " sees " + librarySize + "; set " + LIBRARY_VARIABLE + " to the launcher's own library");
        }
    }
}
