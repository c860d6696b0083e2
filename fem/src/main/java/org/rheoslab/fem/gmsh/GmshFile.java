package org.rheoslab.fem.gmsh;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rheoslab.fem.io.MeshFile;
import org.rheoslab.fem.mesh.Mesh;

/**
 * A Gmsh mesh file. Immutable.
 *
 * @deprecated Use {@link MeshFile}, which has the same methods and is named for all the formats that are read.
 */
@Deprecated
public final class GmshFile {
    /** The size of the largest file that is read. */
    public static final int MAX_BYTES = 1 << 30;

    private final Path path;
    private final MeshFile file;

    private GmshFile(Path path) {
        this.path = path;
        file = MeshFile.read(path);
    }

    /** See {@link MeshFile#read(Path)}. */
    public static GmshFile read(Path file) {
        return new GmshFile(file);
    }

    /** See {@link MeshFile#regionNames}. */
    public List<String> regionNames() {
        return file.regionNames();
    }

    /** See {@link MeshFile#mesh()}. */
    public Mesh mesh() {
        return file.mesh();
    }

    /** See {@link MeshFile#mesh(String)}. */
    public Mesh mesh(String region) {
        return file.mesh(region);
    }

    /** See {@link MeshFile#mesh(String, Consumer)}. */
    public Mesh mesh(@Nullable String region, Consumer<String> warnings) {
        return file.mesh(region, warnings);
    }

    @Override
    public String toString() {
        return "GmshFile[" + path + ", regions=" + regionNames() + "]";
    }
}
