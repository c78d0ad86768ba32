/* A libmodbus master for the tests. Any failed request ends it with status 1.
 *
 *   plc poll PORT SETPOINT   polls the bundled plate mill as OpenPLC does, until it is killed
 *   plc tear PORT READS      looks for torn reads and half-applied writes on bench.yaml
 */
#include <errno.h>
#include <modbus/modbus.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void check(int result) {
  if (result < 0) {
    printf("failed: %s\n", modbus_strerror(errno));
    exit(1);
  }
}

static modbus_t *connect_to(int port) {
  modbus_t *rig = modbus_new_tcp("127.0.0.1", port);
  modbus_set_response_timeout(rig, 30, 0);
  check(modbus_connect(rig));
  return rig;
}

/* Every table in one block, and every output rewritten: zeros, until the "program" starts. */
static void poll_for_ever(int port, int setpoint) {
  static const int units[] = {0, 1, 247, 255};
  uint8_t discretes[10], coils[6] = {0};
  uint16_t inputs[17], read_back[5], holding[5] = {0};
  modbus_t *rig = connect_to(port);
  for (long poll = 0;; poll++) {
    check(modbus_set_slave(rig, units[poll % 4]));
    check(modbus_read_input_bits(rig, 0, 10, discretes));
    check(modbus_write_bits(rig, 0, 6, coils));
    check(modbus_read_input_registers(rig, 0, 17, inputs));
    check(modbus_read_registers(rig, 0, 5, read_back));
    check(modbus_write_registers(rig, 0, 5, holding));
    if (poll >= 20) {
      coils[0] = 1;
      holding[0] = setpoint;
      holding[1] = inputs[3];
      holding[2]++;
    }
    if (poll == 200) {
      puts("ready");
      fflush(stdout);
    }
    usleep(1000);
  }
}

static uint32_t pair(uint16_t high, uint16_t low) { return (uint32_t)high << 16 | low; }

static void look_for_tears(int port, long reads) {
  modbus_t *reader = connect_to(port), *writer = connect_to(port);
  long torn = 0, steps = 0, writes = 0;
  uint16_t words[125], last_step = 0, last_write = 0;
  for (long read = 0; read < reads; read++) {
    if (read % 4 == 0) {
      uint16_t twins[] = {read, read};
      check(modbus_write_registers(writer, 0, 2, twins));
    }
    check(modbus_read_input_registers(reader, 0, 125, words));
    uint32_t step = pair(words[0], words[1]);
    uint64_t bits = (uint64_t)pair(words[2], words[3]) << 32 | pair(words[4], words[5]);
    double seconds;
    memcpy(&seconds, &bits, sizeof seconds);
    torn += step != pair(words[124], words[123]) || step != (uint32_t)(seconds * 1000 + 0.5) ||
            words[6] != (uint16_t)step || words[7] != words[122];
    steps += words[6] != last_step;
    writes += words[7] != last_write;
    last_step = words[6];
    last_write = words[7];
  }
  printf("{\"torn\": %ld, \"steps\": %ld, \"writes\": %ld}\n", torn, steps, writes);
}

int main(int argc, char **argv) {
  if (argc != 4) {
    return 2;
  }
  if (strcmp(argv[1], "poll") == 0) {
    poll_for_ever(atoi(argv[2]), atoi(argv[3]));
  }
  look_for_tears(atoi(argv[2]), atol(argv[3]));
  return 0;
}
