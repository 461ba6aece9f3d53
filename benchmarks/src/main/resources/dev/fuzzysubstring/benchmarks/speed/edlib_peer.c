/*
 * Times edlib natively. Reads 32-bit integers from standard input: the number of documents and
 * each document, then any number of pairs of k and a query. A sequence is its length and its
 * symbols. For each query, prints the nanoseconds for all documents and how many matched.
 */
#include <edlib.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { OTHER = 255, FIRST_WIDE = 128, CODE_POINTS = 0x110000 };

typedef struct {
  int length;
  int *symbols;
  char *bytes;
} Sequence;

/* Edlib compares bytes. The query's symbols past ASCII get their own, and the rest share one. */
static unsigned char wide_bytes[CODE_POINTS];

static int read_int(void) {
  int value;
  if (fread(&value, sizeof value, 1, stdin) != 1) exit(0);
  return value;
}

static Sequence read_sequence(void) {
  Sequence sequence = {.length = read_int()};
  sequence.symbols = malloc(sizeof(int) * sequence.length);
  sequence.bytes = malloc(sequence.length);
  for (int i = 0; i < sequence.length; i++) sequence.symbols[i] = read_int();
  return sequence;
}

static void encode(Sequence sequence) {
  for (int i = 0; i < sequence.length; i++) {
    int symbol = sequence.symbols[i];
    sequence.bytes[i] = symbol < FIRST_WIDE ? symbol : wide_bytes[symbol] ? wide_bytes[symbol] : OTHER;
  }
}

static long long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000LL + time.tv_nsec;
}

int main(void) {
  int count = read_int();
  Sequence *documents = malloc(sizeof(Sequence) * count);
  for (int d = 0; d < count; d++) documents[d] = read_sequence();
  for (;;) {
    int k = read_int();
    Sequence query = read_sequence();
    for (int i = 0, next = FIRST_WIDE; i < query.length; i++) {
      if (query.symbols[i] >= FIRST_WIDE && !wide_bytes[query.symbols[i]]) {
        if (next == OTHER) return 1;
        wide_bytes[query.symbols[i]] = next++;
      }
    }
    encode(query);
    for (int d = 0; d < count; d++) encode(documents[d]);

    EdlibAlignConfig config = edlibNewAlignConfig(k, EDLIB_MODE_HW, EDLIB_TASK_LOC, NULL, 0);
    int matches = 0;
    long long start = now();
    for (int d = 0; d < count; d++) {
      EdlibAlignResult result = edlibAlign(query.bytes, query.length, documents[d].bytes, documents[d].length, config);
      matches += result.editDistance >= 0;
      edlibFreeAlignResult(result);
    }
    printf("%lld %d\n", now() - start, matches);
    fflush(stdout);

    for (int i = 0; i < query.length; i++) wide_bytes[query.symbols[i]] = 0;
    free(query.symbols);
    free(query.bytes);
  }
}
