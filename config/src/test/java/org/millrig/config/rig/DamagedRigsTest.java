package org.millrig.config.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.millrig.core.failure.BadInputException;
import org.millrig.core.sim.Simulation;

/** Whatever is done to a rig, it either runs or is refused with a line number. */
class DamagedRigsTest {
  private static final List<RigSource> SOUND =
      Stream.of(
              Fixtures.EVERY_KEY.toString(),
              "plate-mill-stepped",
              "pilger-mill",
              "hot-strip-stand",
              "specht-small")
          .map(name -> Rigs.load(name).source())
          .toList();
  private static final List<String> VALUES =
      List.of(
          "",
          "~",
          "[]",
          "{}",
          "[[]]",
          "{a: b}",
          "true",
          "0",
          "-1",
          "rotor",
          "main",
          "sim.time",
          "1e400 s",
          "*x",
          "&x",
          "!!binary x",
          "\"\\x\"",
          "\"\\0\"",
          "|",
          "? ",
          "Ω",
          "\uD83D\uDE00");
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "-1",
          "1e-300",
          "1e300",
          "1e-9",
          "1e9",
          "0.001",
          "1000",
          "2147483648",
          "1,000",
          "0.5");
  private static final Pattern VALUE =
      Pattern.compile("(?<=: )[^,{}\\[\\]\n]+|\\{[^{}]*}|\\w+(?=:)");
  private static final Pattern NUMBER = Pattern.compile("(?<=: )[\\d.]+");

  @Property(tries = 600, seed = "20100118", shrinking = ShrinkingMode.OFF)
  void runsOrIsRefusedWithALine(@ForAll long seed) {
    Random random = new Random(seed);
    RigSource sound = pick(SOUND, random);
    String text = sound.text().replaceAll("(?m) *#.*", "");
    for (int blows = 1 + random.nextInt(2); blows > 0; blows--) {
      text = damaged(text, random);
    }
    try {
      Rig rig = Rigs.load(new RigSource("rig.yaml", text, sound.files(), sound.folder()));
      Simulation simulation = new Simulation(rig.simulation());
      for (int step = 0; step < 3; step++) {
        simulation.step();
      }
      assertThat(DoubleStream.of(simulation.sample().truths()).allMatch(Double::isFinite))
          .as(text)
          .isTrue();
    } catch (BadInputException refused) {
      assertThat(refused.problems()).as(text).isNotEmpty().allMatch(problem -> problem.line() > 0);
    } catch (RuntimeException crash) {
      List<String> changed = text.lines().filter(line -> !sound.text().contains(line)).toList();
      throw new AssertionError(sound.name() + " with " + changed, crash);
    }
  }

  private static String damaged(String text, Random random) {
    if (text.isEmpty()) {
      return text;
    }
    List<String> lines = new ArrayList<>(text.lines().toList());
    int line = random.nextInt(lines.size());
    int at = random.nextInt(text.length());
    switch (random.nextInt(10)) {
      case 0 -> lines.remove(line);
      case 1 -> lines.add(random.nextInt(lines.size()), lines.get(line));
      case 2 ->
          lines.set(line, random.nextBoolean() ? lines.get(line).strip() : "  " + lines.get(line));
      case 3 -> {
        return text.substring(0, at) + (random.nextBoolean() ? "" : text.substring(at + 1));
      }
      case 4 -> {
        return text.substring(0, at) + (char) random.nextInt(256) + text.substring(at);
      }
      case 5, 6 -> {
        return replaced(text, VALUE, pick(VALUES, random), random);
      }
      default -> {
        return replaced(text, NUMBER, pick(NUMBERS, random), random);
      }
    }
    return String.join("\n", lines);
  }

  private static String replaced(String text, Pattern what, String with, Random random) {
    List<MatchResult> places = what.matcher(text).results().toList();
    if (places.isEmpty()) {
      return text;
    }
    MatchResult place = pick(places, random);
    return text.substring(0, place.start()) + with + text.substring(place.end());
  }

  private static <T> T pick(List<T> from, Random random) {
    return from.get(random.nextInt(from.size()));
  }
}
