package org.rheoslab.fem.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.MeshQuality;

/** For a longer run set the system property {@code rheoslab.mutations}, the number of mutants for each of 100 seeds. */
class MeshMutationTest {
    private static final int MUTANTS_PER_SEED = Integer.getInteger("rheoslab.mutations", 10);
    private static final List<String> GMSH = Stream.of(
                    "plate-22",
                    "plate-22-binary",
                    "plate-22-parametric",
                    "plate-41",
                    "plate-41-binary",
                    "plate-41-partitioned",
                    "wedge-tet4",
                    "wedge-tet10",
                    "wedge-hex27")
            .map(name -> "../gmsh/" + name + ".msh")
            .toList();
    /** A format is drawn first, so that each gets its share. */
    private static final List<List<String>> FILES = List.of(
            GMSH,
            List.of("gmsh-mixed2.msh.gz", "bearing-order2.msh", "meshio-mixed1.meshb"),
            List.of("gmsh-mixed1.su2", "zones.su2"),
            List.of("meshio-mixed1.mesh", "gmsh-tets1.mesh", "meshio-mixed1.meshb", "square.mesh"),
            List.of("gmsh-mixed2.inp", "meshio-mixed1.inp", "assembly.inp"),
            List.of("vtk-mixed1-ascii.vtu", "vtk-mixed1-raw.vtu", "vtk-mixed1-inline.vtu", "vtk-mixed1-base64.vtu"),
            List.of("vtk-mixed2-base64-zlib.vtu", "vtk-mixed2s-raw-zlib-big.vtu", "meshio-mixed1-zlib.vtu"));

    private static final long MOST_BYTES_ALLOCATED = 64L << 20;
    private static final List<String> WORDS = List.of(
            "0",
            "1",
            "2",
            "3",
            "5",
            "12",
            "-1",
            "-2147483648",
            "2147483647",
            "99999999999",
            "1e308",
            "1e-320",
            "nan",
            "",
            "\"",
            "*Node",
            "*Elset, elset=a, generate\n1, 2000000000\n",
            "NELEM= 2000000000",
            "Vertices",
            "NumberOfCells=\"2000000000\"",
            "&a;",
            "<",
            "=",
            "$Nodes",
            "$EndElements",
            "\377\377\377\177",
            "\0\0\0\0");

    @Property(seed = "6", tries = 100)
    void mutantGivesAValidMeshOrARefusal(@ForAll long seed) {
        Random random = new Random(seed);
        for (int i = 0; i < MUTANTS_PER_SEED; i++) {
            List<String> format = FILES.get(random.nextInt(FILES.size()));
            String name = format.get(random.nextInt(format.size()));
            String mutant = "mutant" + name.substring(name.lastIndexOf('.'));
            byte[] bytes = mutant(name, random);
            assertValidOrRefused(() -> Fixtures.parse(bytes, mutant), mutant, random);
        }
    }

    @Test
    void mutantFaceFileGivesAValidMeshOrARefusal(@TempDir Path folder) throws IOException {
        Random random = new Random(6);
        Path mesh = Fixtures.path("vtk-mixed1/mesh-complete.mesh.vtu");
        for (int i = 0; i < 5 * MUTANTS_PER_SEED; i++) {
            Files.write(
                    folder.resolve("a.vtp"),
                    mutant(i % 2 == 0 ? "vtk-mixed1/mesh-surfaces/wall.vtp" : "strip.vtp", random));
            assertValidOrRefused(
                    () -> MeshFile.read(mesh, VtuOptions.defaults().withFaces(folder)), mesh.toString(), random);
        }
    }

    private static void assertValidOrRefused(Supplier<MeshFile> read, String name, Random random) {
        long before = allocatedBytes();
        try {
            MeshFile file = read.get();
            List<String> regions = file.regionNames();
            Mesh mesh = regions.isEmpty() || random.nextBoolean() ? file.mesh() : file.mesh(regions.get(0));
            assertTrue(mesh.volume() > 0 && MeshQuality.of(mesh).leastScaledJacobian() > 0);
        } catch (InvalidInputException e) {
            assertTrue(e.getMessage().startsWith(name + ": ") && e.getMessage().contains("; "), e.getMessage());
        }
        assertTrue(allocatedBytes() - before < MOST_BYTES_ALLOCATED, name);
    }

    private static long allocatedBytes() {
        return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }

    private static byte[] mutant(String name, Random random) {
        StringBuilder text = new StringBuilder(Fixtures.text(name));
        do {
            mutate(text, random);
        } while (random.nextInt(3) == 0 && text.length() > 0);
        return text.toString().getBytes(ISO_8859_1);
    }

    private static void mutate(StringBuilder text, Random random) {
        int at = random.nextInt(text.length());
        int lineStart = text.lastIndexOf("\n", at) + 1;
        int lineEnd = Math.max(lineStart, text.indexOf("\n", lineStart) + 1);
        int wordEnd = at;
        while (wordEnd < text.length() && text.charAt(wordEnd) > ' ') {
            wordEnd++;
        }
        switch (random.nextInt(7)) {
            case 0 -> text.setCharAt(at, (char) random.nextInt(256));
            case 1 -> text.setCharAt(at, (char) (text.charAt(at) ^ (1 << random.nextInt(4))));
            case 2 -> text.delete(lineStart, lineEnd);
            case 3 -> text.insert(lineStart, text.substring(lineStart, lineEnd));
            case 4 -> text.delete(at, at + random.nextInt(200));
            default ->
                text.replace(
                        Math.min(at, Math.max(lineStart, text.lastIndexOf(" ", at) + 1)),
                        wordEnd,
                        WORDS.get(random.nextInt(WORDS.size())));
        }
    }
}
