/* libFuzzer's entry for arcguard-audit.  An input is a gallery, guards and a certificate, with % between them.  Beyond
   crashes it looks for false claims: the ell of FALSE_CLAIM is not covered, whatever the certificate says. */
#include <stdint.h>

#include "audit/audit.h"

#define FALSE_CLAIM "0 0\n4 0\n4 2 bulge -1/4\n2 2\n2 4 bulge 1/4\n0 4\n%vertex 1\nedge 1 2\n%"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static enum status audit_bytes(const char *bytes, size_t size, const char *certificate, size_t certificate_size)
{
    char said[256];
    struct file files[3];
    for (size_t i = 0; i < 2; i++) {
        const size_t length = (size_t)((const char *)memchr(bytes, '%', size) - bytes);
        files[i] = (struct file){fmemopen((void *)bytes, length, "r"), "file"};
        bytes += length + 1;
        size -= length + 1;
    }
    files[2] = (struct file){fmemopen((void *)certificate, certificate_size, "r"), "certificate"};
    FILE *out = fmemopen(said, sizeof said, "w");
    const enum status status = audit(files, 3, out, out);
    fclose(out);
    for (size_t i = 0; i < 3; i++)
        fclose(files[i].stream);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *bytes = (const char *)data, *end = bytes + size, *gap = memchr(bytes, '%', size);
    gap = gap ? memchr(gap + 1, '%', (size_t)(end - gap - 1)) : NULL;
    if (!gap)
        return 0;
    audit_bytes(bytes, size, gap + 1, (size_t)(end - gap - 1));
    if (audit_bytes(FALSE_CLAIM, strlen(FALSE_CLAIM), gap + 1, (size_t)(end - gap - 1)) == ACCEPTED)
        abort();
    return 0;
}
