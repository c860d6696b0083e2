package org.rheoslab.cli.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.rheoslab.cli.results.Summary;

/**
 * A failure that may have struck some ranks and not others, so that nothing more can be done together. Whichever rank gets
 * to report it writes the summary.
 */
public final class RankFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Summary summary;
    private final transient Path folder;

    RankFailure(Throwable cause, Summary summary, Path folder) {
        super(cause);
        this.summary = summary;
        this.folder = folder;
    }

    /** Writes the summary if it can, and returns what went wrong. */
    public Throwable record() {
        Throwable cause = Objects.requireNonNull(getCause());
        try {
            summary.writeTo(folder);
        } catch (IOException second) {
            cause.addSuppressed(second);
        }
        return cause;
    }
}
