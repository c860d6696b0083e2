package org.rheoslab.fem.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.rheoslab.core.InvalidInputException;

/** The formats that are read, and how each is recognised. */
enum MeshFormat {
    GMSH("Gmsh", "^\\h*+\\$MeshFormat", "msh"),
    VTU("VTU", "<VTKFile\\b", "vtu", "pvtu"),
    SU2("SU2", "^\\h*+(NDIME|NZONE)\\h*+=", "su2"),
    MEDIT("Medit", "^\\h*+MeshVersionFormatted", "mesh", "meshb"),
    ABAQUS("Abaqus", "^\\h*+\\*\\h*+(HEADING|NODE|PART|INCLUDE)\\h*+(,|$)", "inp");

    private static final int HEAD_BYTES = 1 << 16;

    final String title;
    private final String signature;
    private final String extensions;

    MeshFormat(String title, String signature, String... extensions) {
        this.title = title;
        this.signature = signature;
        this.extensions = String.join(" ", extensions);
    }

    /** Goes by the content, and failing that by the name, so that a damaged file gets its own parser's message. */
    static MeshFormat of(byte[] bytes, Path path) {
        if (MeditBinary.recognises(bytes)) {
            return MEDIT;
        }
        String head = head(bytes);
        if (bytes.length <= HEAD_BYTES && head.isBlank()) {
            throw new InvalidInputException("it is empty; export or copy it again");
        }
        OtherFormats.refuseByContent(head);
        return first(format -> Pattern.compile(format.signature, Pattern.MULTILINE | Pattern.CASE_INSENSITIVE)
                        .matcher(head)
                        .find())
                .or(() -> first(format -> List.of(format.extensions.split(" ")).contains(FileBytes.extension(path))))
                .orElseThrow(() -> OtherFormats.refusalByName(path)
                        .orElseGet(() -> new InvalidInputException(
                                "its format is not known; give a mesh in Gmsh, VTU, SU2, Medit or Abaqus format")));
    }

    MeshContent parse(byte[] bytes, Path path, VtuOptions options) {
        return switch (this) {
            case GMSH -> MshParser.parse(bytes);
            case VTU -> VtuParser.parse(bytes, path, options);
            case SU2 -> Su2Parser.parse(bytes);
            case MEDIT -> MeditParser.parse(bytes);
            case ABAQUS -> AbaqusParser.parse(bytes, path);
        };
    }

    private static Optional<MeshFormat> first(Predicate<MeshFormat> test) {
        return Arrays.stream(values()).filter(test).findFirst();
    }

    /** Returns the start of a file without zero bytes and byte-order marks, which leaves ASCII of any encoding. */
    private static String head(byte[] bytes) {
        return new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), StandardCharsets.ISO_8859_1)
                .replace("\0", "")
                .replaceFirst("^(\u00ef\u00bb\u00bf|\u00ff\u00fe|\u00fe\u00ff){1,2}", "");
    }
}
