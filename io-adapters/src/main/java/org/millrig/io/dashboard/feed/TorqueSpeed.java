package org.millrig.io.dashboard.feed;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.millrig.core.motor.InductionCircuit;
import org.millrig.core.motor.MotorSpec;
import org.millrig.core.resistor.ResistorSpec;

/** A motor's steady torque against speed: as it is now, and the curves between which that moves. */
final class TorqueSpeed {
  private static final int POINTS = 120;
  private static final int POINTS_ABOVE_SYNCHRONOUS = 24;

  private final double[] speeds;
  private final ArrayNode lines;

  private TorqueSpeed(DoubleStream grid, ObjectNode into) {
    speeds = grid.toArray();
    Arrays.stream(speeds).forEach(into.putArray("speeds")::add);
    lines = into.putArray("lines");
  }

  /** With the present true values, by signal name. The first line is the present one. */
  static void put(MotorSpec motor, ToDoubleFunction<String> values, ObjectNode into) {
    into.put("motor", motor.name());
    if (motor instanceof MotorSpec.WoundRotor wound) {
      woundRotor(wound, name -> values.applyAsDouble(motor.name() + "." + name), into);
    } else if (motor instanceof MotorSpec.LinearSlip linear) {
      double synchronous = linear.synchronousSpeed();
      new TorqueSpeed(denseNear(synchronous), into)
          .line(speed -> linear.atTorque() * (1 - speed / synchronous) / linear.slip());
    } else if (motor instanceof MotorSpec.Dc dc) {
      DoubleStream even =
          IntStream.rangeClosed(-POINTS, POINTS).mapToDouble(i -> dc.topSpeed() * i / POINTS);
      TorqueSpeed curves =
          new TorqueSpeed(
              DoubleStream.concat(even, DoubleStream.of(-dc.baseSpeed(), dc.baseSpeed()))
                  .sorted()
                  .distinct(),
              into);
      DoubleUnaryOperator limit =
          speed -> dc.maxTorque() * Math.min(1, dc.baseSpeed() / Math.abs(speed));
      curves.line(limit);
      curves.line(speed -> -limit.applyAsDouble(speed));
    }
  }

  private static void woundRotor(
      MotorSpec.WoundRotor motor, ToDoubleFunction<String> values, ObjectNode into) {
    InductionCircuit circuit = new InductionCircuit(motor);
    double synchronous = motor.synchronousSpeed();
    double ohms = values.applyAsDouble("resistance");
    double volts =
        values.applyAsDouble("supply_voltage") * (1 - values.applyAsDouble("voltage_dip"));
    TorqueSpeed curves = new TorqueSpeed(denseNear(synchronous), into.put("ohms", ohms));
    curves.line(speed -> circuit.torque(1 - speed / synchronous, ohms, volts));
    List<Double> steps =
        motor.resistor() instanceof ResistorSpec.Stepped stepped
            ? stepped.steps()
            : List.of(motor.resistor().max());
    Stream.concat(Stream.of(0.0), steps.stream())
        .forEach(
            step ->
                curves.line(
                    speed -> circuit.torque(1 - speed / synchronous, step, motor.voltage())));
  }

  /** From rest to a little above, crowded where the motor works and its curve bends. */
  private static DoubleStream denseNear(double synchronous) {
    return IntStream.rangeClosed(-POINTS, POINTS_ABOVE_SYNCHRONOUS)
        .mapToDouble(i -> (double) i / POINTS)
        .map(x -> synchronous * (1 + x * Math.abs(x)));
  }

  private void line(DoubleUnaryOperator torque) {
    ArrayNode line = lines.addArray();
    for (double speed : speeds) {
      line.add((float) torque.applyAsDouble(speed));
    }
  }
}
