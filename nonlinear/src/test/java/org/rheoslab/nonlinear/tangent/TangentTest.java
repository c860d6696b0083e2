package org.rheoslab.nonlinear.tangent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rheoslab.core.InvalidInputException;

class TangentTest {
    @Test
    void eachNameGivesItsTangentAndAnyOtherIsRefused() {
        assertEquals(
                List.of(Tangent.picard(), Tangent.exact(), Tangent.clipped(3), Tangent.stressVelocity()),
                Stream.of("picard", "exact", "clipped", "stress-velocity")
                        .map(name -> Tangent.named(name, 3))
                        .toList());
        String message = assertThrows(InvalidInputException.class, () -> Tangent.named("newton", 3))
                .getMessage();
        assertTrue(message.contains("\"newton\"; give picard"), message);
    }
}
