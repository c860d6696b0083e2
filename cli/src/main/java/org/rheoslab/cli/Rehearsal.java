package org.rheoslab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Small runs that load the classes which most runs need, so that the launcher can put them into an archive. */
final class Rehearsal {
    private static final String MESH = """
            $MeshFormat
            2.2 0 8
            $EndMeshFormat
            $PhysicalNames
            2
            1 1 "inlet"
            1 2 "outlet"
            $EndPhysicalNames
            $Nodes
            4
            1 0 0 0
            2 1 0 0
            3 1 1 0
            4 0 1 0
            $EndNodes
            $Elements
            4
            1 1 2 1 1 4 1
            2 1 2 2 2 2 3
            3 2 2 3 3 1 2 3
            4 2 2 3 3 1 3 4
            $EndElements
            """;

    private static final String FLOW = """
            [fluid]
            law = "carreau"
            viscosity_zero = 1
            time_constant = 1
            index = 0.5
            [boundary.%s]
            type = "velocity"
            value = ["y * (1 - y)", 0]
            [boundary.default]
            type = "no-slip"
            [[quantity]]
            name = "f"
            type = "force"
            boundary = "%<s"
            [[quantity]]
            name = "a"
            type = "probe"
            at = [0.5, 0.5]
            """;

    private static final String OPEN = """
            [mesh]
            file = "mesh.msh"
            [boundary.outlet]
            type = "outflow"
            [time]
            end = 0.2
            step = 0.1
            """;

    private static final String CLOSED = """
            [mesh]
            box = { from = [0, 0], to = [1, 1], cells = [4, 4] }
            [boundary.right]
            type = "velocity"
            value = ["y * (1 - y)", 0]
            [time]
            steady = true
            """;

    private Rehearsal() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        Files.writeString(folder.resolve("mesh.msh"), MESH);
        Path open = Files.writeString(folder.resolve("open.toml"), OPEN + String.format(Locale.ROOT, FLOW, "inlet"));
        Path closed =
                Files.writeString(folder.resolve("closed.toml"), CLOSED + String.format(Locale.ROOT, FLOW, "left"));
        int status = Main.commandLine()
                .execute(
                        "run",
                        open.toString(),
                        "--out",
                        folder.resolve("open").toString(),
                        "--threads",
                        "1",
                        "--no-report");
        if (status != 0) {
            System.exit(status);
        }
        Main.main(new String[] {
            "run", closed.toString(), "--out", folder.resolve("closed").toString(), "--threads", "1"
        });
    }
}
