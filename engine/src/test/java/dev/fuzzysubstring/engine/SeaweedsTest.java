package dev.fuzzysubstring.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fuzzysubstring.engine.internal.seaweed.Comb;
import dev.fuzzysubstring.engine.internal.seaweed.CombTimes;
import dev.fuzzysubstring.engine.internal.seaweed.Diamond;
import dev.fuzzysubstring.engine.internal.seaweed.GridStatistics;
import dev.fuzzysubstring.engine.internal.seaweed.QuadtreeComb;
import dev.fuzzysubstring.engine.internal.seaweed.Seaweeds;
import dev.fuzzysubstring.engine.internal.seaweed.SparseComb;
import dev.fuzzysubstring.engine.internal.seaweed.TranspositionNetwork;
import dev.fuzzysubstring.engine.kernel.Grid;
import dev.fuzzysubstring.engine.kernel.Kernels;
import dev.fuzzysubstring.engine.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every semi-local algorithm against the reference network. */
class SeaweedsTest {
  private final Budget budget = Budget.unlimited();
  private final List<Seaweeds> combs =
      Samples.kernels().stream().map(kernel -> new Seaweeds(kernel, budget)).toList();
  // At real costs, small grids would never be halved: one never stops halving, one stops early.
  private final List<Comb> quadtrees =
      List.of(
          new SparseComb(Kernels.scalar().newComb(budget), new CombTimes(false, 0), budget),
          new QuadtreeComb(Kernels.scalar().newComb(budget), new CombTimes(false, 0), budget),
          new QuadtreeComb(Kernels.vector().newComb(budget), new CombTimes(false, 3), budget));

  @Test
  void agreeOnAllTinyInputs() {
    for (int[] x : Samples.all(3, 4)) {
      for (int[] y : Samples.all(3, 5)) {
        check(x, y);
      }
    }
  }

  @Test
  @Tag("vectors")
  void agreeOnRandomInputs() {
    Random random = new Random(1);
    for (int round = 0; round < 1500; round++) {
      int[][] pair = Samples.pair(random);
      check(pair[0], pair[1]);
      check(pair[1], pair[0]);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {32_767, 32_769, 65_533, 65_534, 65_535, 65_536, 70_000})
  void agreeAroundTheLimitOfShortLanes(int wires) {
    Random random = new Random(wires);
    check(Samples.runs(random, 37, 30, 3), Samples.runs(random, wires - 37, 3000, 3));
    check(Samples.runs(random, wires - 19, 200_000, 1), Samples.runs(random, 19, 30, 1));
  }

  @Test
  @Tag("vectors")
  void agreeAcrossTheTilesOfTheVectorComb() {
    Random random = new Random(12);
    Grid grid = Grid.of(Samples.runs(random, 2100, 4, 9), Samples.runs(random, 16_500, 4, 9));
    assertArrayEquals(
        TranspositionNetwork.seaweeds(grid),
        Arrays.copyOf(combs.get(1).comb(grid, Algorithm.DENSE), 18_600));
  }

  @Test
  void diamondAgreesOnEveryPermutationOfUpToSevenWires() {
    for (int size = 0; size <= 7; size++) {
      int wires = size;
      for (int[] inputs : Samples.all(size, size)) {
        if (inputs.length == wires && Arrays.stream(inputs).distinct().count() == wires) {
          IntStream.rangeClosed(0, wires).forEach(height -> checkDiamond(inputs, height));
        }
      }
    }
  }

  @Test
  void networkGivesTheCounterExampleToThePrintedAlgorithm() {
    Grid mismatches = Grid.of(new int[] {1, 1}, new int[] {2});
    assertArrayEquals(new int[] {2, 0, 1}, TranspositionNetwork.seaweeds(mismatches));
  }

  @Test
  void plannerFollowsTheStatistics() {
    Random random = new Random(2);
    for (Seaweeds seaweeds : combs) {
      Function<Grid, Algorithm> choice = grid -> seaweeds.plan(grid, Algorithm.AUTO).algorithm();
      assertEquals(
          Algorithm.DENSE,
          choice.apply(Grid.of(Samples.runs(random, 200, 4, 1), Samples.runs(random, 400, 4, 1))));
      assertEquals(
          Algorithm.SPARSE,
          choice.apply(
              Grid.of(Samples.runs(random, 500, 5000, 1), Samples.runs(random, 9000, 5000, 1))));
      assertEquals(
          Algorithm.RLE,
          choice.apply(
              Grid.of(Samples.runs(random, 9000, 3, 2000), Samples.runs(random, 20_000, 3, 2000))));
    }
  }

  @Test
  void statisticsAreThoseOfTheGrid() {
    Grid grid = Grid.of("aabzc".chars().toArray(), "abbxxac".chars().toArray());
    assertEquals(
        new GridStatistics(5, 7, 7, 4, 5, 4, 5, 4),
        combs.get(0).plan(grid, Algorithm.AUTO).statistics());
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void unsuitableInputTakesLinearMemory(Algorithm algorithm) {
    Random random = new Random(3);
    Grid grid = Grid.of(Samples.runs(random, 1000, 2, 1), Samples.runs(random, 20_000, 2, 1));
    AtomicLong reserved = new AtomicLong();
    Guard meter =
        new Guard() {
          @Override
          public void reserve(long bytes) {
            reserved.addAndGet(bytes);
          }
        };
    int[] origins = new Seaweeds(Kernels.scalar(), new Budget(meter)).comb(grid, algorithm);
    assertArrayEquals(TranspositionNetwork.seaweeds(grid), Arrays.copyOf(origins, 21_000));
    assertTrue(reserved.get() < 50 * 21_000, reserved + " bytes");
  }

  private void check(int[] x, int[] y) {
    Grid grid = Grid.of(x, y);
    int[] expected = TranspositionNetwork.seaweeds(grid);
    Supplier<String> input = () -> Arrays.toString(x) + " against " + Arrays.toString(y);
    for (Seaweeds seaweeds : combs) {
      for (Algorithm algorithm : Algorithm.values()) {
        assertArrayEquals(
            expected,
            Arrays.copyOf(seaweeds.comb(grid, algorithm), expected.length),
            () -> algorithm + " on " + input.get());
      }
    }
    for (Comb quadtree : quadtrees) {
      int[] origins = new int[expected.length];
      quadtree.comb(grid, origins);
      assertArrayEquals(expected, origins, input);
    }
  }

  private void checkDiamond(int[] inputs, int height) {
    int width = inputs.length - height;
    int[] wires = new int[inputs.length];
    for (int wire = 0; wire < inputs.length; wire++) {
      wires[inputs[wire]] = wire;
    }
    new Diamond(budget).route(wires, height, width);
    int[] expected =
        TranspositionNetwork.evaluate(
            Grid.of(new int[height], IntStream.generate(() -> 1).limit(width).toArray()), inputs);
    for (int value = 0; value < inputs.length; value++) {
      assertEquals(value, expected[wires[value]]);
    }
  }
}
