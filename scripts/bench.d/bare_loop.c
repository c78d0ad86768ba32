/* A 1 ms beat that does nothing else: the best that this machine allows.
   Usage: bare_loop spin|sleep BEATS. Prints how many beats began after the next one was due, and the
   p99 of their lateness in microseconds. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define BEAT_NANOS 1000000LL
#define SECOND_NANOS 1000000000LL

static long long now_nanos(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * SECOND_NANOS + now.tv_nsec;
}

static int ascending(const void *a, const void *b) {
  long long left = *(const long long *)a, right = *(const long long *)b;
  return (left > right) - (left < right);
}

int main(int argc, char **argv) {
  long beats = argc == 3 ? atol(argv[2]) : 0, overruns = 0;
  if (beats < 1) {
    fputs("usage: bare_loop spin|sleep BEATS\n", stderr);
    return 2;
  }
  int sleeps = strcmp(argv[1], "sleep") == 0;
  long long *late = malloc(beats * sizeof *late), due = now_nanos();
  for (long beat = 0; beat < beats; beat++) {
    due += BEAT_NANOS;
    struct timespec until = {due / SECOND_NANOS, due % SECOND_NANOS};
    while ((late[beat] = now_nanos() - due) < 0) {
      if (sleeps) clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
    }
    overruns += late[beat] > BEAT_NANOS;
  }
  qsort(late, beats, sizeof *late, ascending);
  printf("%ld %.3f\n", overruns, late[beats * 99 / 100] / 1e3);
  return 0;
}
