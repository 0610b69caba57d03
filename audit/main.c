#include "audit.h"

static const char usage[] =
    "usage: arcguard-audit GALLERY.arcs GUARDS.txt CERTIFICATE [CANDIDATES.txt]\n"
    "Checks that the guards cover the gallery, and any lower bound that the certificate holds.\n"
    "Status 0 is accepted, 1 refused, 2 unreadable.\n";

/* GMP's own allocators abort when memory runs out. */
static void *reallocate(void *block, size_t old_size, size_t size) {
    expect(size <= old_size || (block = realloc(block, size)), "out of memory");
    return block;
}
static void *allocate(size_t size) { return reallocate(NULL, 0, size); }

int main(int argc, char **argv) {
    mp_set_memory_functions(allocate, reallocate, NULL);
    if (argc == 2 && strcmp(argv[1], "--help") == 0) return fputs(usage, stdout) == EOF;
    if (argc == 2 && strcmp(argv[1], "--version") == 0) return puts("arcguard-audit " PACKAGE_VERSION) == EOF;
    if (argc != 4 && argc != 5) return fputs(usage, stderr), UNREADABLE;
    struct file files[4];
    for (int i = 1; i < argc; i++) {
        files[i - 1] = (struct file){fopen(argv[i], "rb"), argv[i]};
        if (!files[i - 1].stream) return perror(argv[i]), UNREADABLE;
    }
    const enum status status = audit(files, (size_t)argc - 1, stdout, stderr);
    return fflush(stdout) == 0 ? (int)status : UNREADABLE;
}
