/*
 * Runs commands from standard input on B-trees of Berkeley DB 1.85, for berkeley-db.js.
 *
 *     open TREE PAGE_BYTES POOL_BYTES    put TREE KEY OID    scan TREE LOW HIGH    end    close TREE
 *
 * `end` prints the read calls and the records of the scans since the last one.
 * Debian's package has no header, so the library's types are declared here.
 */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

typedef struct { void *data; size_t size; } Datum;
typedef struct Tree {
  int type;
  int (*close)(struct Tree *);
  void *del, *get;
  int (*put)(struct Tree *, Datum *, Datum *, unsigned);
  int (*seq)(struct Tree *, Datum *, Datum *, unsigned);
} Tree;
typedef struct {
  unsigned long flags;
  unsigned poolBytes;
  int mostKeys, leastKeys;
  unsigned pageBytes;
  void *compare, *prefix;
  int byteOrder;
} Settings;
typedef Tree *Open(const char *, int, int, int, Settings *);

enum { BTREE = 0, AT_KEY = 1, NEXT = 7, MOST_TREES = 16, VALUE_BYTES = 68 };

static long reads;

/* The library calls this in place of the C library's. */
ssize_t read(int file, void *buffer, size_t bytes) {
  reads++;
  return syscall(SYS_read, file, buffer, bytes);
}

static void require(int holds, const char *problem) {
  if (holds) return;
  fprintf(stderr, "%s\n", problem);
  exit(1);
}

int main(void) {
  void *library = dlopen("libdb.so.2", RTLD_NOW);
  require(library != NULL, "there is no libdb.so.2: install libdb1-compat");
  Open *openTree = (Open *)dlsym(library, "dbopen");
  if (!openTree) openTree = (Open *)dlvsym(library, "dbopen", "GLIBC_2.2.5");
  require(openTree != NULL, "the library has no dbopen");

  Tree *trees[MOST_TREES];
  char line[100], command[10], path[20], filler[VALUE_BYTES] = {0};
  long records = 0;
  while (fgets(line, sizeof line, stdin)) {
    unsigned at = 0, first = 0, second = 0;
    sscanf(line, "%9s %u %u %u", command, &at, &first, &second);
    /* Big-endian, so that the bytes sort as the numbers do. */
    unsigned pair[2] = {htonl(first), htonl(second)};
    Datum key = {pair, sizeof pair}, value = {filler, sizeof filler};
    if (!strcmp(command, "open")) {
      snprintf(path, sizeof path, "tree-%u", at);
      Settings settings = {.pageBytes = first, .poolBytes = second};
      trees[at] = openTree(path, O_RDWR | O_CREAT, 0600, BTREE, &settings);
      require(trees[at] != NULL, "a tree cannot be opened");
      reads = 0;
    } else if (!strcmp(command, "put")) {
      require(trees[at]->put(trees[at], &key, &value, 0) == 0, "a put has failed");
    } else if (!strcmp(command, "scan")) {
      pair[1] = 0;
      for (unsigned way = AT_KEY; trees[at]->seq(trees[at], &key, &value, way) == 0; way = NEXT) {
        memcpy(pair, key.data, sizeof pair);
        if (ntohl(pair[0]) > second) break;
        records++;
      }
    } else if (!strcmp(command, "end")) {
      printf("%ld %ld\n", reads, records);
      reads = records = 0;
    } else {
      require(trees[at]->close(trees[at]) == 0, "a tree cannot be closed");
    }
  }
}
