package org.millrig.core.motor;

import java.util.Optional;
import org.millrig.core.part.Assembly;
import org.millrig.core.part.Part;
import org.millrig.core.resistor.ResistorSpec;
import org.millrig.core.resistor.SwitchTimes;
import org.millrig.core.resistor.ThermalSpec;

/** A motor, acting on one mass. Speeds are in rad/s and torques in N·m. */
public sealed interface MotorSpec {
  String name();

  String mass();

  /** The highest speed that it is meant to drive at. */
  double topSpeed();

  /** The highest torque that it gives once transients have died away. */
  double peakTorque();

  Part create(Assembly assembly);

  /** Specht's motor: torque = {@code atTorque}·s ÷ {@code slip}. */
  record LinearSlip(String name, String mass, double synchronousSpeed, double slip, double atTorque)
      implements MotorSpec {
    @Override
    public double topSpeed() {
      return synchronousSpeed;
    }

    @Override
    public double peakTorque() {
      return atTorque / slip;
    }

    @Override
    public Part create(Assembly assembly) {
      return new LinearSlipMotor(this, assembly);
    }
  }

  /**
   * A slip-ring induction motor.
   *
   * @param voltage V, line to line, rms
   * @param frequency Hz
   * @param transients the flux model, rather than the steady-state circuit
   * @param thermal the resistor's heating; without it the resistor stays cold and has no
   *     temperature
   * @param nameplate what the circuit was fitted to, if it was
   */
  record WoundRotor(
      String name,
      String mass,
      double voltage,
      double frequency,
      int poles,
      Circuit circuit,
      boolean transients,
      ResistorSpec resistor,
      Optional<ThermalSpec> thermal,
      SwitchTimes breaker,
      Optional<Nameplate> nameplate)
      implements MotorSpec {
    @Override
    public double topSpeed() {
      return synchronousSpeed();
    }

    @Override
    public double peakTorque() {
      return new InductionCircuit(this).pullOutTorque();
    }

    @Override
    public Part create(Assembly assembly) {
      return new WoundRotorMotor(this, assembly);
    }

    public double synchronousSpeed() {
      return 4 * Math.PI * frequency / poles;
    }
  }

  /**
   * A DC motor with its converter.
   *
   * @param torqueLag s, 0 for none
   * @param maxSpeed the limit of the speed set point; infinite if not given
   * @param armature with it the drive shows its armature current and draws its copper loss
   * @param regulator with it the drive has a speed mode, and starts in it
   */
  record Dc(
      String name,
      String mass,
      double maxTorque,
      double baseSpeed,
      double torqueLag,
      double maxSpeed,
      Optional<Armature> armature,
      Optional<SpeedRegulator> regulator)
      implements MotorSpec {
    @Override
    public double topSpeed() {
      return Double.isFinite(maxSpeed) ? maxSpeed : 3 * baseSpeed;
    }

    @Override
    public double peakTorque() {
      return maxTorque;
    }

    @Override
    public Part create(Assembly assembly) {
      return new DcDrive(this, assembly);
    }
  }

  /**
   * The induced {@code voltage} at base speed, in V, and the armature circuit's {@code resistance}
   * in ohms.
   */
  record Armature(double voltage, double resistance) {}

  /** A PI regulator, with its {@code gain} in N·m·s/rad and its {@code integralTime} in s. */
  record SpeedRegulator(double gain, double integralTime) {}
}
