package org.rheoslab.cli;

import java.util.Arrays;
import java.util.Locale;
import org.rheoslab.mpi.Mpi;

/** Runs several commands, with a semicolon between each two, in one process on each rank. */
final class Commands {
    private Commands() {}

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        System.exit(Mpi.run(
                world -> {
                    int status = 0;
                    for (int from = 0, to = 0; status == 0 && to <= arguments.length; to++) {
                        if (to == arguments.length || arguments[to].equals(";")) {
                            status = Main.executeAsRank(world, Arrays.copyOfRange(arguments, from, to));
                            from = to + 1;
                        }
                    }
                    return status;
                },
                fault -> Failures.report(fault, Main.commandLine().getErr())));
    }
}
