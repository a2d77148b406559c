#include "frontends/linux/time/vdso.h"

#include <dlfcn.h>
#include <elf.h>
#include <fcntl.h>
#include <string.h>
#include <sys/auxv.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "frontends/linux/process/procfs.h"

/* A function may be too short for the call itself, so it jumps to a stub in the padding at the
 * end of the vDSO's last page. The stub tries again after a signal: no caller expects EINTR. */
enum { STUB_SIZE = 32 };

typedef struct {
    uint8_t bytes[STUB_SIZE];
    size_t size;
} Code;

typedef struct {
    const char *name;
    uint32_t call;
} Function;

static void add_word(Code *code, uint32_t word)
{
    memcpy(code->bytes + code->size, &word, sizeof word);
    code->size += sizeof word;
}

#ifdef __x86_64__

static const Function functions[] = {{"__vdso_clock_gettime", SYS_clock_gettime},
                                     {"__vdso_gettimeofday", SYS_gettimeofday},
                                     {"__vdso_time", SYS_time}};

static Code stub_for(uint32_t call)
{
    Code code = {{0xB8}, 1}; /* mov eax, call */
    add_word(&code, call);
    add_word(&code, 0xF883050F); /* syscall; cmp eax, */
    add_word(&code, 0xC3F474FC); /* -EINTR; je to the mov; ret */
    return code;
}

static Code jump_for(const uint8_t *function, size_t distance)
{
    (void)function;
    Code code = {{0xE9}, 1}; /* jmp */
    add_word(&code, (uint32_t)(distance - 5));
    return code;
}

#else

static const Function functions[] = {{"__kernel_clock_gettime", SYS_clock_gettime},
                                     {"__kernel_gettimeofday", SYS_gettimeofday}};

static Code stub_for(uint32_t call)
{
    Code code = {0};
    add_word(&code, 0xAA0003E9);             /* mov x9, x0 */
    add_word(&code, 0xD2800008 | call << 5); /* mov x8, call */
    add_word(&code, 0xAA0903E0);             /* mov x0, x9 */
    add_word(&code, 0xD4000001);             /* svc 0 */
    add_word(&code, 0xB100101F);             /* cmn x0, EINTR */
    add_word(&code, 0x54FFFFA0);             /* b.eq to the mov before the svc */
    add_word(&code, 0xD65F03C0);             /* ret */
    return code;
}

static Code jump_for(const uint8_t *function, size_t distance)
{
    Code code = {0};
    uint32_t first;
    memcpy(&first, function, sizeof first);
    if ((first & 0xFFFFF01F) == 0xD503201F) /* a hint, which may be a required landing pad */
        add_word(&code, 0xD503245F);        /* bti c */
    add_word(&code, 0x14000000 | (uint32_t)(distance - code.size) / 4); /* b */
    return code;
}

#endif

static uint64_t vdso_address(pid_t process)
{
    Elf64_auxv_t entries[64];
    size_t size = proc_read(proc_path(process, "auxv"), (char *)entries, sizeof entries);
    for (size_t i = 0; i < size / sizeof *entries; i++)
        if (entries[i].a_type == AT_SYSINFO_EHDR)
            return entries[i].a_un.a_val;
    return 0;
}

static bool put(int memory, uint64_t address, Code code)
{
    return pwrite(memory, code.bytes, code.size, (off_t)address) == (ssize_t)code.size;
}

/* Our own vDSO is the same image, so it tells where things are. */
static bool rewrite(int memory, uint64_t address, void *library)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): that is how the kernel gives it */
    const Elf64_Ehdr *image = (const Elf64_Ehdr *)getauxval(AT_SYSINFO_EHDR);
    size_t page = getauxval(AT_PAGESZ);
    size_t stub = (image->e_shoff + image->e_shnum * image->e_shentsize + page - 1) / page * page;
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        const uint8_t *function = dlsym(library, functions[i].name);
        if (!function)
            continue;
        size_t entry = (uintptr_t)function - (uintptr_t)image;
        stub -= STUB_SIZE;
        if (!put(memory, address + stub, stub_for(functions[i].call)) ||
            !put(memory, address + entry, jump_for(function, stub - entry)))
            return false;
    }
    return true;
}

bool vdso_divert(pid_t process)
{
    int memory = open(proc_path(process, "mem").text, O_WRONLY | O_CLOEXEC);
    if (memory < 0)
        return false;
    uint64_t address = vdso_address(process);
    void *library = dlopen("linux-vdso.so.1", RTLD_LAZY | RTLD_NOLOAD);
    bool ok = !address || !library || rewrite(memory, address, library);
    if (library)
        dlclose(library);
    close(memory);
    return ok;
}
