/* A 1 ms beat that spins and does nothing else: the fewest overruns that this machine allows.
   Usage: bare_loop BEATS. Prints how many beats ended after the next one was due. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define BEAT_NANOS 1000000LL

static long long now_nanos(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000000LL + now.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc != 2) {
    fputs("usage: bare_loop BEATS\n", stderr);
    return 2;
  }
  long overruns = 0;
  long long due = now_nanos(), now;
  for (long beats = atol(argv[1]); beats > 0; beats--) {
    due += BEAT_NANOS;
    do now = now_nanos();
    while (now < due);
    overruns += now - due > BEAT_NANOS;
  }
  printf("%ld\n", overruns);
  return 0;
}
