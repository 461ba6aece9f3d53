/*
 * Times Hyperscan's approximate matching, within one edit. Reads lines from standard input: the
 * number of names, each name, and then the documents. Prints the nanoseconds for scanning all
 * documents, and how many pairs of a name and a document matched.
 */
#include <hs/hs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static char *read_line(void) {
  char *line = NULL;
  size_t capacity = 0;
  ssize_t length = getline(&line, &capacity, stdin);
  if (length < 1) return NULL;
  line[length - 1] = 0;
  return line;
}

static int count_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *pairs) {
  ++*(long *)pairs;
  return 0;
}

static long long now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1000000000LL + time.tv_nsec;
}

int main(void) {
  int count = atoi(read_line());
  const hs_expr_ext_t one_edit = {.flags = HS_EXT_FLAG_EDIT_DISTANCE, .edit_distance = 1};
  const char *names[count];
  const hs_expr_ext_t *extensions[count];
  unsigned flags[count], ids[count];
  for (int k = 0; k < count; k++) {
    names[k] = read_line();
    extensions[k] = &one_edit;
    flags[k] = HS_FLAG_SINGLEMATCH | HS_FLAG_DOTALL;
    ids[k] = k;
  }
  hs_database_t *database;
  hs_compile_error_t *error;
  if (hs_compile_ext_multi(names, flags, ids, extensions, count, HS_MODE_BLOCK, NULL, &database, &error)) {
    fprintf(stderr, "%s\n", error->message);
    return 1;
  }
  hs_scratch_t *scratch = NULL;
  hs_alloc_scratch(database, &scratch);
  long pairs = 0;
  long long nanos = 0;
  for (char *document; (document = read_line()); free(document)) {
    size_t length = strlen(document);
    long long start = now();
    hs_scan(database, document, length, 0, scratch, count_match, &pairs);
    nanos += now() - start;
  }
  printf("%lld %ld\n", nanos, pairs);
}
