(* millrig's reference controller in IEC 61131-3 Structured Text: it starts a slip-ring motor
   through its rotor resistor, limits the stator current by slip regulation, and trips.
   docs/controller.md describes the logic and the PLC's settings.

   It reads input registers 0 to 9 in one request and writes holding registers 0 to 4 in one
   request, and uses no coil or discrete input. So its readings are of one step, and its commands
   act together with the echo. All of its time comes from the heartbeat, but for the one TON that
   times a stopped heartbeat. *)

(* An on-delay timer that runs on the mill's time, in seconds. *)
FUNCTION_BLOCK OnDelay
  VAR_INPUT
    condition : BOOL;
    delay_s : LREAL;
    elapsed : LREAL;
  END_VAR
  VAR_OUTPUT
    done : BOOL;
  END_VAR
  VAR
    timing : BOOL;
    seconds : LREAL;
  END_VAR

  IF condition AND timing THEN
    seconds := seconds + elapsed;
  ELSE
    seconds := 0.0;
  END_IF;
  timing := condition;
  done := condition AND (seconds + 1.0E-9 >= delay_s);
END_FUNCTION_BLOCK

(* Whether an auxiliary contact has disagreed with its coil for too long. *)
FUNCTION_BLOCK Mismatch
  VAR_INPUT
    coil : BOOL;
    contact : BOOL;
    delay_s : LREAL;
    elapsed : LREAL;
  END_VAR
  VAR_OUTPUT
    found : BOOL;
  END_VAR
  VAR
    last_coil : BOOL;
    timer : OnDelay;
  END_VAR

  timer(condition := (coil <> contact) AND (coil = last_coil), delay_s := delay_s, elapsed := elapsed);
  last_coil := coil;
  found := timer.done;
END_FUNCTION_BLOCK

FUNCTION BitOf : BOOL
  VAR_INPUT
    bits : WORD;
    n : INT;
  END_VAR
  BitOf := (SHR(bits, n) AND WORD#1) <> WORD#0;
END_FUNCTION

FUNCTION AsBit : WORD
  VAR_INPUT
    state : BOOL;
    n : INT;
  END_VAR
  AsBit := SHL(BOOL_TO_WORD(state), n);
END_FUNCTION

PROGRAM RotorResistor
  VAR
    speed_in AT %IW100 : INT;         (* 0.01 rpm *)
    current_in AT %IW102 : UINT;      (* 0.1 A *)
    heartbeat AT %IW103 : UINT;
    status_word AT %IW104 : WORD;
    panel_word AT %IW105 : WORD;
    resistor_in AT %IW106 : UINT;     (* contactor bits, or 0.01 % of immersion *)
    temperature_in AT %IW107 : INT;   (* 0.1 degC *)
    resistor_type AT %IW108 : INT;    (* 1 continuous, 2 stepped, 3 liquid *)
    resistance_in AT %IW109 : UINT;   (* 0.001 ohm *)
    resistor_out AT %QW100 : WORD;    (* 0.001 ohm, or bits *)
    echo AT %QW101 : UINT;
    watchdog AT %QW102 : UINT;
    control_word AT %QW103 : WORD;
    trip_code AT %QW104 : INT;
  END_VAR

  (* The settings, named as in the rig file's controller section: A, s, ohm, rpm and degC. *)
  VAR CONSTANT
    START_CURRENT : LREAL := 550.0;
    CURRENT_LIMIT : LREAL := 330.0;
    RESPONSE : LREAL := 0.1;
    GAIN : LREAL := 1.0;
    MIN_RESISTANCE : LREAL := 0.0;
    STEP_TIME : LREAL := 0.5;
    OVERCURRENT : LREAL := 750.0;
    OVERCURRENT_TIME : LREAL := 0.2;
    UNDERCURRENT : LREAL := 20.0;
    STALL_SPEED : LREAL := 2.5;
    STALL_TIME : LREAL := 6.0;
    GRID_TEMPERATURE : LREAL := 350.0;
    GRID_RESTART_TEMPERATURE : LREAL := 220.0;
    LIQUID_TEMPERATURE : LREAL := 85.0;
    LIQUID_RESTART_TEMPERATURE : LREAL := 60.0;
    MISMATCH_TIME : LREAL := 0.5;
    HEARTBEAT_TIMEOUT : LREAL := 1.0;
  END_VAR

  (* The plate mills. *)
  VAR CONSTANT
    MILL_STEP : LREAL := 0.001;       (* s for each heartbeat *)
    ROLLING_SPEED : LREAL := 37.5;    (* rpm: 70 % of synchronous speed *)
    WINDING : LREAL := 0.03;          (* ohm: r2 / turns_ratio^2 *)
    MAX_RESISTANCE : LREAL := 1.2;
    SETTLING_TIME : LREAL := 1.05;    (* s: seven lags of the continuous resistor *)
    LIQUID_MIN : LREAL := 0.01;       (* ohm *)
    TRAVEL_TIME : LREAL := 4.0;       (* s *)
    CONTACTORS : INT := 6;
    CONTINUOUS : INT := 1;
    STEPPED : INT := 2;
    LIQUID : INT := 3;
    STOPPED : INT := 0;
    STARTING : INT := 1;
    RUNNING : INT := 2;
  END_VAR

  VAR
    (* ohm, by the number of contactors closed *)
    step_ohms : ARRAY [0..6] OF LREAL := [1.2, 0.632, 0.327, 0.162, 0.073, 0.026, 0.0];
    state, trip, cause, notch, last_notch, next_notch, i : INT;
    last_beat : UINT;
    picked_up, new_beat, ready, permitted, regulating, all_in, all_out : BOOL;
    breaker_closed, raised, lowered, shorting_closed : BOOL;
    raising, lowering, shorted, at_least, moved, settled : BOOL;
    elapsed, current, speed, temperature, position, last_position : LREAL;
    limit_now, least, excess, held, ohms, way, dead_band : LREAL;
    contacts, notch_bits, last_notch_bits : WORD;
    start_button : R_TRIG;
    reset_button : R_TRIG;
    too_high : OnDelay;
    too_low : OnDelay;
    stalled : OnDelay;
    settling : OnDelay;
    dwell : OnDelay;
    notch_back : OnDelay;
    standstill : OnDelay;
    notch_check : OnDelay;
    breaker_check : Mismatch;
    shorting_check : Mismatch;
    silence : TON;
  END_VAR

  (* The heartbeat reads 0 until the first reply, and until the mill's first step. *)
  new_beat := heartbeat <> last_beat;
  silence(IN := picked_up AND NOT new_beat, PT := LREAL_TO_TIME(HEARTBEAT_TIMEOUT));

  (* Readings. *)
  current := UINT_TO_LREAL(current_in) * 0.1;
  speed := INT_TO_LREAL(speed_in) * 0.01;
  temperature := INT_TO_LREAL(temperature_in) * 0.1;
  position := UINT_TO_LREAL(resistor_in) * 0.0001;
  contacts := UINT_TO_WORD(resistor_in);
  breaker_closed := BitOf(status_word, 0);
  raised := BitOf(status_word, 8);
  lowered := BitOf(status_word, 9);
  shorting_closed := BitOf(status_word, 10);

  (* On the first heartbeat, go on from where the mill stands. *)
  IF new_beat AND NOT picked_up THEN
    picked_up := TRUE;
    last_beat := heartbeat;
    IF breaker_closed THEN
      state := SEL(speed > ROLLING_SPEED, STARTING, RUNNING);
    END_IF;
    IF resistor_type = LIQUID THEN
      ohms := MAX_RESISTANCE * EXP(position * LN(LIQUID_MIN / MAX_RESISTANCE));
      shorted := shorting_closed;
    ELSIF resistor_type = STEPPED THEN
      WHILE (notch < CONTACTORS) AND BitOf(contacts, notch) DO
        notch := notch + 1;
      END_WHILE;
    ELSE
      (* Not the set point: the PLC has written zeros to that by now. *)
      ohms := UINT_TO_LREAL(resistance_in) * 0.001;
    END_IF;
    held := ohms + WINDING;
    FOR i := 0 TO CONTACTORS DO
      IF step_ohms[i] >= MIN_RESISTANCE THEN
        last_notch := i;
      END_IF;
    END_FOR;
  END_IF;

  IF new_beat THEN
    elapsed := DINT_TO_LREAL((UINT_TO_DINT(heartbeat) - UINT_TO_DINT(last_beat) + 65536) MOD 65536) * MILL_STEP;
    last_beat := heartbeat;
    start_button(CLK := BitOf(panel_word, 0));
    reset_button(CLK := BitOf(panel_word, 3));

    (* Protection. Every timer runs, whichever trips. *)
    too_high(condition := current > OVERCURRENT, delay_s := OVERCURRENT_TIME, elapsed := elapsed);
    too_low(condition := breaker_closed AND (current < UNDERCURRENT), delay_s := OVERCURRENT_TIME, elapsed := elapsed);
    stalled(condition := breaker_closed AND (speed < STALL_SPEED), delay_s := STALL_TIME, elapsed := elapsed);
    breaker_check(coil := state <> STOPPED, contact := breaker_closed, delay_s := MISMATCH_TIME, elapsed := elapsed);
    shorting_check(coil := shorted, contact := shorting_closed, delay_s := MISMATCH_TIME, elapsed := elapsed);
    notch_bits := NOT SHL(WORD#16#FFFF, notch);
    settled := contacts = notch_bits;
    notch_check(condition := (resistor_type = STEPPED) AND NOT settled AND (notch_bits = last_notch_bits),
        delay_s := MISMATCH_TIME, elapsed := elapsed);
    last_notch_bits := notch_bits;
    moved := ABS(position - last_position) > 0.05 / TRAVEL_TIME;
    IF moved THEN
      last_position := position;
    END_IF;
    standstill(condition := (raising OR lowering) AND NOT moved, delay_s := MISMATCH_TIME, elapsed := elapsed);
    settling(condition := ohms >= MAX_RESISTANCE, delay_s := SETTLING_TIME, elapsed := elapsed);

    IF BitOf(panel_word, 2) THEN
      cause := 1;
    ELSIF elapsed > HEARTBEAT_TIMEOUT THEN
      cause := 6;
    ELSIF too_high.done THEN
      cause := 2;
    ELSIF too_low.done THEN
      cause := 9;
    ELSIF stalled.done THEN
      cause := 3;
    ELSIF temperature > SEL(resistor_type = LIQUID, GRID_TEMPERATURE, LIQUID_TEMPERATURE) THEN
      cause := 4;
    ELSIF breaker_check.found OR shorting_check.found OR notch_check.done THEN
      cause := 5;
    ELSIF (resistor_type = LIQUID) AND NOT BitOf(status_word, 11) THEN
      cause := 7;
    ELSIF standstill.done THEN
      cause := 8;
    ELSE
      cause := 0;
    END_IF;
    IF (trip = 0) OR (reset_button.Q AND (cause = 0)) THEN
      trip := cause;
    END_IF;

    (* Sequence. *)
    least := MAX(MIN_RESISTANCE, SEL(resistor_type = LIQUID, LREAL#0.0, LIQUID_MIN));
    IF resistor_type = STEPPED THEN
      all_in := settled AND (notch = 0);
      all_out := settled AND (notch = last_notch);
    ELSIF resistor_type = LIQUID THEN
      all_in := raised AND NOT shorting_closed;
      all_out := SEL(MIN_RESISTANCE = 0.0, at_least, shorting_closed);
    ELSE
      all_in := settling.done;
      all_out := ohms <= least;
    END_IF;
    permitted := (trip = 0) AND NOT BitOf(panel_word, 1);
    ready := permitted AND (state = STOPPED) AND NOT breaker_closed AND all_in
        AND (temperature <= SEL(resistor_type = LIQUID, GRID_RESTART_TEMPERATURE, LIQUID_RESTART_TEMPERATURE));
    IF NOT permitted THEN
      state := STOPPED;
    ELSIF ready AND start_button.Q THEN
      state := STARTING;
      ready := FALSE;
    ELSIF (state = STARTING) AND all_out AND breaker_closed AND (current < CURRENT_LIMIT) THEN
      state := RUNNING;
    END_IF;
  ELSIF silence.Q THEN
    IF trip = 0 THEN
      trip := 6;
    END_IF;
    state := STOPPED;
    ready := FALSE;
  ELSE
    (* Nothing may depend on how many scans fall on one heartbeat. *)
    RETURN;
  END_IF;

  (* The slip regulator multiplies the rotor circuit's whole resistance, so that its loop gain is
     the same at every speed. *)
  regulating := (state <> STOPPED) AND breaker_closed;
  limit_now := SEL(state = RUNNING, START_CURRENT, CURRENT_LIMIT);
  IF regulating THEN
    IF resistor_type = LIQUID THEN
      (* It may not run far ahead of the electrodes. *)
      held := LIMIT(MAX_RESISTANCE * EXP((position + 0.05) * LN(LIQUID_MIN / MAX_RESISTANCE)) + WINDING, held,
          MAX_RESISTANCE * EXP((position - 0.05) * LN(LIQUID_MIN / MAX_RESISTANCE)) + WINDING);
    END_IF;
    excess := MIN(LREAL#1.0, current / limit_now - 1.0);
    held := LIMIT(least + WINDING, held * EXP(excess * elapsed / RESPONSE), MAX_RESISTANCE + WINDING);
    ohms := LIMIT(least, held * EXP(GAIN * excess) - WINDING, MAX_RESISTANCE);
  ELSE
    held := MAX_RESISTANCE + WINDING;
    ohms := MAX_RESISTANCE;
  END_IF;

  (* Stepped: cut out a step when the current that follows will be within the limit. *)
  dwell(condition := regulating AND settled, delay_s := STEP_TIME, elapsed := elapsed);
  notch_back(condition := regulating AND settled AND (current > limit_now), delay_s := RESPONSE, elapsed := elapsed);
  IF NOT regulating OR (resistor_type <> STEPPED) THEN
    notch := 0;
  ELSIF (notch > 0) AND (notch_back.done OR (settled AND (notch > last_notch))) THEN
    notch := notch - 1;
  ELSIF dwell.done AND (notch < last_notch) THEN
    next_notch := notch + 1;
    IF current * (step_ohms[notch] + WINDING) / (step_ohms[next_notch] + WINDING) < 0.95 * limit_now THEN
      notch := next_notch;
    END_IF;
  END_IF;

  (* Liquid: drive the electrodes to the regulator's resistance, and short the rings at the bottom. *)
  IF resistor_type <> LIQUID THEN
    shorted := FALSE;
    raising := FALSE;
    lowering := FALSE;
  ELSIF regulating THEN
    way := LN(ohms / MAX_RESISTANCE) / LN(LIQUID_MIN / MAX_RESISTANCE) - position;
    dead_band := MAX(LREAL#0.005, elapsed / TRAVEL_TIME);
    at_least := (ohms <= least) AND (way <= dead_band);
    shorted := (MIN_RESISTANCE = 0.0) AND lowered
        AND SEL(shorted, current * (1.0 + LIQUID_MIN / WINDING) < 0.9 * limit_now, current <= limit_now);
    raising := (way < -dead_band) AND NOT raised AND NOT shorted AND NOT shorting_closed;
    lowering := ((way > dead_band) OR (ohms <= LIQUID_MIN)) AND NOT lowered;
  ELSE
    at_least := FALSE;
    shorted := FALSE;
    raising := NOT raised AND NOT shorting_closed;
    lowering := FALSE;
  END_IF;

  (* Commands. Bit 15 makes a word of bits act. *)
  IF resistor_type = STEPPED THEN
    resistor_out := (NOT SHL(WORD#16#FFFF, notch)) OR WORD#16#8000;
  ELSIF resistor_type = LIQUID THEN
    resistor_out := AsBit(raising, 0) OR AsBit(lowering, 1) OR AsBit(shorted, 2) OR WORD#16#8000;
  ELSE
    resistor_out := UINT_TO_WORD(LREAL_TO_UINT(ohms * 1000.0));
  END_IF;
  control_word := AsBit(state <> STOPPED, 0) OR AsBit(state = RUNNING, 1) OR AsBit(ready, 2)
      OR AsBit(state = RUNNING, 3) OR AsBit(trip <> 0, 4) OR WORD#16#8000;
  trip_code := trip;
  echo := last_beat;
  watchdog := last_beat;
END_PROGRAM

CONFIGURATION Config0
  RESOURCE Res0 ON PLC
    TASK scan_task(INTERVAL := T#1ms, PRIORITY := 0);
    PROGRAM instance0 WITH scan_task : RotorResistor;
  END_RESOURCE
END_CONFIGURATION
