package org.rheoslab.fem.gmsh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.rheoslab.core.InvalidInputException;
import org.rheoslab.fem.mesh.Mesh;
import org.rheoslab.fem.mesh.MeshQuality;

/** For a longer run set the system property {@code rheoslab.mutations}, the number of mutants for each of 100 seeds. */
class GmshMutationTest {
    private static final int MUTANTS_PER_SEED = Integer.getInteger("rheoslab.mutations", 30);
    private static final List<byte[]> FILES = Stream.of(
                    "plate-22",
                    "plate-22-binary",
                    "plate-22-parametric",
                    "plate-41",
                    "plate-41-binary",
                    "plate-41-partitioned",
                    "wedge-tet4",
                    "wedge-tet10",
                    "wedge-hex27")
            .map(GmshFileTest::fixture)
            .toList();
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
            "$Nodes",
            "$EndElements",
            "\377\377\377\177",
            "\0\0\0\0");

    @Property(seed = "6", tries = 100)
    void mutantGivesAValidMeshOrARefusal(@ForAll long seed) {
        Random random = new Random(seed);
        for (int i = 0; i < MUTANTS_PER_SEED; i++) {
            StringBuilder text = new StringBuilder(new String(FILES.get(random.nextInt(FILES.size())), ISO_8859_1));
            do {
                mutate(text, random);
            } while (random.nextInt(3) == 0 && text.length() > 0);
            try {
                GmshFile file = GmshFile.parse(text.toString().getBytes(ISO_8859_1), "mutant");
                List<String> regions = file.regionNames();
                Mesh mesh = regions.isEmpty() || random.nextBoolean() ? file.mesh() : file.mesh(regions.get(0));
                assertTrue(mesh.volume() > 0 && MeshQuality.of(mesh).leastScaledJacobian() > 0);
            } catch (InvalidInputException e) {
                assertTrue(
                        e.getMessage().startsWith("mutant: ") && e.getMessage().contains("; "), e.getMessage());
            }
        }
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
