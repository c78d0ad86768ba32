package org.millrig.io.dashboard.feed;

import java.util.List;
import java.util.function.Function;
import org.millrig.core.mill.MillSpec;
import org.millrig.core.signal.Quantity;
import org.millrig.core.sim.PanelSignal;
import org.millrig.io.AdapterSpec;
import org.millrig.io.UnitScale;

/**
 * The rig that a dashboard shows.
 *
 * @param units in which the user reads each quantity
 * @param modbus with {@code opcua}: the servers and clients whose points the I/O check lists
 */
public record Subject(
    String name,
    MillSpec mill,
    List<PanelSignal> panel,
    Function<Quantity, UnitScale> units,
    List<AdapterSpec> modbus,
    List<AdapterSpec> opcua) {}
