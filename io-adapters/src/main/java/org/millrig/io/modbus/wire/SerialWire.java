package org.millrig.io.modbus.wire;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.net.SerialConnection;
import com.ghgande.j2mod.modbus.util.SerialParameters;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A serial port. Its time-outs come in tenths of a second, as the terminal driver's do. */
final class SerialWire implements Wire {
  private static final int TICK_MILLIS = 100;

  private final SerialConnection port;
  private final byte[] piece = new byte[Framing.LONGEST_FRAME];

  private final long framePauseNanos;
  private volatile long heardNanos = System.nanoTime();

  SerialWire(Endpoint.Serial line) throws IOException {
    framePauseNanos = line.framePauseNanos();
    SerialParameters parameters = new SerialParameters();
    parameters.setPortName(line.device());
    parameters.setBaudRate(line.baud());
    parameters.setDatabits(Byte.SIZE);
    parameters.setParity(line.parity().name().toLowerCase(Locale.ROOT));
    parameters.setStopbits(
        line.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT);
    parameters.setEncoding(Modbus.SERIAL_ENCODING_RTU);
    parameters.setOpenDelay(0);
    port = new SerialConnection(parameters);
    try {
      port.open();
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("there is no such serial port", e);
    } catch (IOException e) {
      throw new IOException(
          "the serial port is in use, is not open to this user, or refuses these settings", e);
    }
    port.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, TICK_MILLIS, 0);
    // What was sent before we listened is stale.
    while (port.bytesAvailable() > 0 && port.readBytes(piece, piece.length) > 0) {
      Thread.onSpinWait();
    }
  }

  @Override
  public int read(byte[] into, int at, int timeoutMillis) throws IOException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
    boolean brief = timeoutMillis != FOREVER && timeoutMillis < TICK_MILLIS;
    do {
      int count;
      if (brief && port.bytesAvailable() == 0) {
        LockSupport.parkNanos(TimeUnit.MICROSECONDS.toNanos(200));
        count = 0;
      } else {
        count = port.readBytes(piece, Math.min(piece.length, into.length - at));
      }
      if (count > 0) {
        heardNanos = System.nanoTime();
        System.arraycopy(piece, 0, into, at, count);
        return count;
      }
      if (count < 0 || !port.isOpen()) {
        throw new IOException("the serial port has gone");
      }
    } while (timeoutMillis == FOREVER || System.nanoTime() - deadline < 0);
    return 0;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    // The other side needs this long to turn its line driver round.
    LockSupport.parkNanos(heardNanos + framePauseNanos - System.nanoTime());
    if (port.writeBytes(bytes, bytes.length) != bytes.length) {
      throw new IOException("the serial port has gone");
    }
  }

  @Override
  public void close() {
    port.close();
  }
}
