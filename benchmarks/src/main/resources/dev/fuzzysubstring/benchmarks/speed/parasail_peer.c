// Times parasail's Smith-Waterman on the lines of standard input: a query, and then texts.
// Takes the points for a common symbol and the cost of any other. For each variant, it prints its
// name, its best time in nanoseconds, and the sum of its scores.
#include <parasail.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MAX_LINES = 4096, ROUNDS = 7 };

static const char *const VARIANTS[] = {"sw_striped_profile_16", "sw_striped_profile_sat", "sw_striped_profile_32",
                                       "sw_scan_profile_16"};

static long long nanos(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000000LL + now.tv_nsec;
}

int main(int count, char **arguments) {
  if (count != 3) return 2;
  int gap = atoi(arguments[2]);
  static char *lines[MAX_LINES];
  static int lengths[MAX_LINES];
  int total = 0;
  for (size_t size = 0; total < MAX_LINES && (lengths[total] = getline(&lines[total], &size, stdin) - 1) > 0; size = 0) {
    total++;
  }
  // To replace a symbol is to leave one out on each side.
  parasail_matrix_t *matrix = parasail_matrix_create("abcdefghijklmnopqrstuvwxyz _", atoi(arguments[1]), -2 * gap);
  parasail_profile_t *profile = parasail_profile_create_sat(lines[0], lengths[0], matrix);
  for (size_t variant = 0; variant < sizeof VARIANTS / sizeof *VARIANTS; variant++) {
    parasail_pfunction_t *align = parasail_lookup_pfunction(VARIANTS[variant]);
    long long best = -1, sum = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long long start = nanos();
      sum = 0;
      for (int line = 1; line < total; line++) {
        parasail_result_t *result = align(profile, lines[line], lengths[line], gap, gap);
        sum += parasail_result_get_score(result);
        parasail_result_free(result);
      }
      long long taken = nanos() - start;
      best = best < 0 || taken < best ? taken : best;
    }
    printf("%s %lld %lld\n", VARIANTS[variant], best, sum);
  }
  return 0;
}
