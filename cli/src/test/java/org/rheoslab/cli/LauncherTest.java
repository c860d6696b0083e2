package org.rheoslab.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The archive's script with a user's JVM flags. The JVM prints the flags that it settled on, and ends. */
class LauncherTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RHEOSLAB_JAVA_OPTS | -Xmx2g                     | +UseSerialGC InitialHeapSize=167772160 NewSize=33554432
            RHEOSLAB_JAVA_OPTS | -Xmx128m                   | +UseSerialGC MaxHeapSize=134217728
            RHEOSLAB_JAVA_OPTS | -XX:MaxHeapSize=24576k     | MaxHeapSize=25165824
            RHEOSLAB_JAVA_OPTS | -XX:MinHeapSize=256m       | MinHeapSize=268435456
            RHEOSLAB_JAVA_OPTS | -XX:+UseG1GC               | +UseG1GC
            RHEOSLAB_JAVA_OPTS | -XX:+UseZGC -Xmx128M       | +UseZGC
            RHEOSLAB_JAVA_OPTS | @flags.txt                 | +UseParallelGC MaxHeapSize=67108864
            JAVA_TOOL_OPTIONS  | -XX:+UseParallelGC -Xmx64m | +UseParallelGC MaxHeapSize=67108864
            JAVA_TOOL_OPTIONS  | -Xms200m                   | InitialHeapSize=209715200
            JDK_JAVA_OPTIONS   | "-XX:+UseG1GC" -Xmx67108864 | +UseG1GC MaxHeapSize=67108864
            _JAVA_OPTIONS      | -Xmx64m                    | MaxHeapSize=67108864
            """)
    void theUsersHeapAndCollectorWin(String variable, String flags, String expected, @TempDir Path folder)
            throws Exception {
        Files.writeString(folder.resolve("flags.txt"), "# -XX:+UseZGC\n-XX:+UseParallelGC -Xmx64m\n");
        ProcessBuilder script = new ProcessBuilder(
                        "bash", Inputs.inCheckout("cli/src/dist/rheoslab").toString())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        script.environment().keySet().removeIf(name -> name.contains("JAVA_"));
        script.environment().put("JAVA_HOME", System.getProperty("java.home"));
        script.environment().put(variable, flags);
        script.environment().merge("RHEOSLAB_JAVA_OPTS", " -XX:+PrintCommandLineFlags -version", String::concat);
        Process process = script.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        assertFalse(output.contains("[gc,ergo"), output);
        for (String flag : List.of((expected + " ObjectAlignmentInBytes=64").split(" ", -1))) {
            assertTrue(output.contains("-XX:" + flag + " "), () -> "no " + flag + " in " + output);
        }
    }
}
