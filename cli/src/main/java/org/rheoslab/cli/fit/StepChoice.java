package org.rheoslab.cli.fit;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rheoslab.core.InvalidInputException;

/** Numbers the steps of an export, and chooses those to fit. */
final class StepChoice {
    private static final int MOST_LISTED = 50;

    private final List<Step> steps;
    private final List<Step.Kind> kinds;
    private final List<Integer> numbers;
    private final DecimalMark mark;

    /** A step as the user is told of it. */
    record Entry(int number, String name, String kind, int points, boolean used) {
        String describe() {
            return number + (name.isEmpty() ? "" : " \"" + name + "\"") + " (" + kind
                    + (points == 0 ? "" : ", " + points + (points == 1 ? " point" : " points")) + ")";
        }
    }

    StepChoice(List<Step> steps, DecimalMark mark) {
        this.steps = steps;
        this.mark = mark;
        kinds = steps.stream().map(step -> step.kind(mark)).toList();
        // The numbers that end the names, as in "Flow sweep - 3", if they tell the steps apart.
        List<Integer> own = steps.stream()
                .map(step -> step.name().replaceFirst("^.*(?: - |[Ii]nterval |[Ss]tep )(?=\\d+$)", ""))
                .filter(ending -> ending.matches("\\d{1,6}"))
                .map(Integer::valueOf)
                .distinct()
                .toList();
        numbers = own.size() == steps.size()
                ? own
                : IntStream.rangeClosed(1, steps.size()).boxed().toList();
    }

    /** Returns an entry for each step. Those with the wanted names are used, or with none the flow sweeps. */
    List<Entry> choose(List<String> wanted, Consumer<String> warnings) {
        if (!wanted.isEmpty()) {
            List<Integer> chosen = wanted.stream().flatMap(this::called).toList();
            return entries(chosen::contains);
        }
        Step.Kind best = Collections.min(kinds);
        if (best == Step.Kind.OTHER && steps.size() > 1) {
            warnings.accept("no step is a flow sweep, so all that have flow data are fitted; choose with --step");
        }
        return entries(step -> kinds.get(step) == best);
    }

    /** Takes a whole name, else a number, else any words that follow each other in names. */
    private Stream<Integer> called(String name) {
        String words = Measurand.words(name);
        List<Integer> found = Stream.<IntPredicate>of(
                        step -> !words.isEmpty() && wordsOf(step).equals(words),
                        step -> numbers.get(step).toString().equals(words),
                        step -> !words.matches("\\d*") && (" " + wordsOf(step) + " ").contains(" " + words + " "))
                .map(rule ->
                        IntStream.range(0, steps.size()).filter(rule).boxed().toList())
                .filter(matches -> !matches.isEmpty())
                .findFirst()
                .orElseThrow(() -> refusal("no step is called \"" + name + "\""));
        if (found.stream().allMatch(step -> kinds.get(step) == Step.Kind.NO_DATA)) {
            throw refusal("the step \"" + name + "\" has no row with a positive shear rate and viscosity or stress");
        }
        return found.stream().filter(step -> kinds.get(step) != Step.Kind.NO_DATA);
    }

    private String wordsOf(int step) {
        return Measurand.words(steps.get(step).name());
    }

    private InvalidInputException refusal(String cause) {
        return new InvalidInputException(cause + "; give --step with the name or the number of one of "
                + Listing.of(
                        entries(step -> false).stream().map(Entry::describe).toList(), MOST_LISTED));
    }

    private List<Entry> entries(IntPredicate used) {
        return IntStream.range(0, steps.size())
                .mapToObj(step -> new Entry(
                        numbers.get(step),
                        steps.get(step).name(),
                        kinds.get(step).label,
                        steps.get(step).points(mark).size(),
                        used.test(step)))
                .toList();
    }
}
