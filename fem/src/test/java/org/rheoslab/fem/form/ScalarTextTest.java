package org.rheoslab.fem.form;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ScalarTextTest {
    private static final Scalar U = Scalar.leaf(new Leaf.Channel(Leaf.Source.STATE, Leaf.Kind.VALUE, 0, 0));

    @Test
    void aScalarPrintsAsItsFormula() {
        assertEquals(
                "sqrt(((value[0] * value[0]) + 2.0))", U.times(U).plus(2).sqrt().toString());
    }

    @Test
    void aDeepFormulaWithSharedPartsStaysShort() {
        Scalar x = U;
        for (int i = 0; i < 100; i++) {
            x = x.times(x).plus(x);
        }
        assertTrue(x.toString().length() < 500);
    }
}
