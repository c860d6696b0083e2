package org.rheoslab.fem.io;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where the boundaries and regions of a VTU file are, since that format does not say. Immutable. */
public final class VtuOptions {
    private final @Nullable Path faces;
    private final @Nullable String tags;

    private VtuOptions(@Nullable Path faces, @Nullable String tags) {
        this.faces = faces;
        this.tags = tags;
    }

    /** Takes the folder {@code mesh-surfaces} if it lies beside the file, and finds the array of tags by its name. */
    public static VtuOptions defaults() {
        return new VtuOptions(null, null);
    }

    /** Takes the boundaries from a folder of VTP files, one for each boundary and named after it. */
    public VtuOptions withFaces(Path folder) {
        return new VtuOptions(folder, tags);
    }

    /** Takes the numbers of the regions and boundaries from the cell array of this name. */
    public VtuOptions withTags(String array) {
        return new VtuOptions(faces, array);
    }

    Optional<Path> faces() {
        return Optional.ofNullable(faces);
    }

    Optional<String> tags() {
        return Optional.ofNullable(tags);
    }

    @Override
    public String toString() {
        return "VtuOptions[faces=" + faces().map(Path::toString).orElse("found") + ", tags=" + tags().orElse("found")
                + "]";
    }
}
