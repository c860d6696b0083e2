package org.rheoslab.fem.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.rheoslab.fem.mesh.MeshChecks.assertWatertight;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.rheoslab.fem.mesh.Mesh;

/** Reads other projects' meshes from {@code shared/meshes}, beside the checkout. */
class SharedMeshesTest {
    private static final Pattern GROUP = Pattern.compile("(\\d)D#(\\d+)(?:=([^(]+))?\\((\\d+)\\)");

    private static Path folder() {
        for (Path above = Path.of("").toAbsolutePath(); above != null; above = above.getParent()) {
            if (Files.isDirectory(above.resolve("shared/meshes"))) {
                return above.resolve("shared/meshes");
            }
        }
        return abort("shared/meshes is missing");
    }

    @Test
    void everyMeshHasTheVolumeAndGroupsOfTheIndex() throws IOException {
        List<String> rows = Files.readAllLines(folder().resolve("index.tsv"));
        assertFalse(rows.size() < 2);
        for (String row : rows.subList(1, rows.size())) {
            String[] columns = row.split("\t", -1);
            MeshFile file = MeshFile.read(folder().resolve(columns[0]));
            Mesh mesh = file.mesh();
            int dimension = Integer.parseInt(columns[7]);
            assertEquals(dimension, mesh.dimension(), row);
            assertEquals(1, mesh.volume() / Double.parseDouble(columns[11]), 1e-10, row);
            assertWatertight(mesh);
            boolean split = columns[9].contains(dimension == 2 ? "tri" : "tet");
            Map<String, Integer> faces = new HashMap<>();
            List<String> regions = new ArrayList<>();
            for (Matcher group = GROUP.matcher(columns[10]); group.find(); ) {
                String name = group.group(group.group(3) == null ? 2 : 3);
                if (Integer.parseInt(group.group(1)) == dimension) {
                    regions.add(name);
                } else if (Integer.parseInt(group.group(1)) == dimension - 1) {
                    faces.put(name, Integer.parseInt(group.group(4)) * (split ? dimension : 1));
                }
            }
            assertEquals(regions, file.regionNames(), row);
            Map<String, Integer> found = new HashMap<>(mesh.boundaryFaceCounts());
            regions.forEach(region -> found.putAll(file.mesh(region).boundaryFaceCounts()));
            found.remove(Mesh.UNTAGGED);
            assertEquals(faces, found, row);
        }
    }

    @Test
    void theFlatPlateOfSu2HasItsAreaAndMarkers() {
        Mesh mesh = MeshFile.read(folder().resolve("su2/flatplate.su2")).mesh();
        assertEquals(0.0109728, mesh.volume(), 1e-12);
        assertEquals(
                Map.of("farfield", 64, "inlet", 64, "outlet", 64, "symmetry", 20, "wall", 44),
                mesh.boundaryFaceCounts());
    }

    @Test
    void importedPeriodicSidesAreJoined() {
        for (String name : List.of("pyfr_couette_mixed_v22.msh", "pyfr_vortex_quad4_v22.msh")) {
            assertWatertight(MeshFile.read(folder().resolve(name)).mesh().withPeriodic("periodic_0_l", "periodic_0_r"));
        }
    }
}
