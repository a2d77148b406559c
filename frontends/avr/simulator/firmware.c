#include "frontends/avr/simulator/firmware.h"

#include <errno.h>
#include <fcntl.h>
#include <libelf.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <avr/avr_mcu_section.h>

#include "traces/io/little_endian.h"

/* Where the linker puts the AVR's other memories. */
enum { RAM_ORIGIN = 0x800000, EEPROM_ORIGIN = 0x810000, FUSE_ORIGIN = 0x820000 };

typedef struct {
    const uint8_t *bytes;
    size_t size;
} Bytes;

/* `bytes` is NULL if the part is not all there. */
static Bytes part_of(Bytes whole, size_t offset, size_t size)
{
    bool fits = offset <= whole.size && size <= whole.size - offset;
    return fits ? (Bytes){whole.bytes + offset, size} : (Bytes){0};
}

static void take_name(Firmware *firmware, Bytes name)
{
    if (name.bytes)
        snprintf(firmware->mcu, sizeof firmware->mcu, "%.*s", (int)LESSER(name.size, 60),
                 name.bytes);
}

/* avr-libc's note: a header, six sizes, a table of offsets, and the strings that they
 * point into. */
static void read_device_note(Firmware *firmware, Bytes note)
{
    enum { TABLE = 40 };
    if (*firmware->mcu || note.size < TABLE + 8)
        return;
    size_t name = (size_t)TABLE + load_u32(note.bytes + TABLE) + load_u32(note.bytes + TABLE + 4);
    take_name(firmware, part_of(note, name, note.size - name));
}

/* What simavr's AVR_MCU() macro leaves: records of a tag, a length and a value. */
static void read_mmcu_section(Firmware *firmware, Bytes section)
{
    for (size_t at = 0; at + 2 <= section.size; at += 2 + section.bytes[at + 1]) {
        Bytes value = part_of(section, at + 2, section.bytes[at + 1]);
        if (section.bytes[at] == AVR_MMCU_TAG_NAME)
            take_name(firmware, value);
        else if (section.bytes[at] == AVR_MMCU_TAG_FREQUENCY && value.size == 4)
            firmware->hertz = load_u32(value.bytes);
    }
}

static void read_sections(Firmware *firmware, Elf *elf, Bytes file)
{
    size_t names = 0;
    elf_getshdrstrndx(elf, &names);
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));) {
        const Elf32_Shdr *header = elf32_getshdr(section);
        const char *name = header ? elf_strptr(elf, names, header->sh_name) : NULL;
        if (name && strcmp(name, ".mmcu") == 0)
            read_mmcu_section(firmware, part_of(file, header->sh_offset, header->sh_size));
        else if (name && strcmp(name, ".note.gnu.avr.deviceinfo") == 0)
            read_device_note(firmware, part_of(file, header->sh_offset, header->sh_size));
    }
}

static bool place(uint8_t *memory, size_t capacity, size_t *used, size_t address, Bytes content)
{
    if (!content.bytes || address + content.size > capacity)
        return false;
    memcpy(memory + address, content.bytes, content.size);
    *used = GREATER(*used, address + content.size);
    return true;
}

static bool read_segments(Firmware *firmware, Elf *elf, Bytes file)
{
    size_t count = 0;
    const Elf32_Phdr *segments = elf_getphdrnum(elf, &count) == 0 ? elf32_getphdr(elf) : NULL;
    bool ok = segments;
    for (size_t i = 0; ok && i < count; i++) {
        Elf32_Phdr segment;
        memcpy(&segment, (const uint8_t *)segments + i * sizeof segment, sizeof segment);
        Bytes content = part_of(file, segment.p_offset, segment.p_filesz);
        if (segment.p_type != PT_LOAD || segment.p_filesz == 0)
            continue;
        if (segment.p_paddr < RAM_ORIGIN)
            ok = place(firmware->flash, sizeof firmware->flash, &firmware->flash_size,
                       segment.p_paddr, content);
        else if (segment.p_paddr >= EEPROM_ORIGIN && segment.p_paddr < FUSE_ORIGIN)
            ok = place(firmware->eeprom, sizeof firmware->eeprom, &firmware->eeprom_size,
                       segment.p_paddr - EEPROM_ORIGIN, content);
    }
    return ok && firmware->flash_size > 0;
}

static bool read_elf(Firmware *firmware, Elf *elf, Error *error)
{
    Bytes file = {0};
    file.bytes = (const uint8_t *)elf_rawfile(elf, &file.size);
    if (file.bytes && file.size > 0 && *file.bytes == ':')
        return FAIL(error, "this is Intel HEX; give the .elf file that it was made from");
    if (!file.bytes || elf_kind(elf) != ELF_K_ELF)
        return FAIL(error, "this is no ELF file; 'epdsim arduino' runs a sketch's source");
    const Elf32_Ehdr *header = elf32_getehdr(elf);
    if (!header || header->e_machine != EM_AVR)
        return FAIL(error, "this ELF file is for another processor than the AVR");
    if (header->e_type != ET_EXEC)
        return FAIL(error, "this is an object file; link it first");
    firmware->entry = header->e_entry;
    read_sections(firmware, elf, file);
    return (read_segments(firmware, elf, file) && firmware->entry < firmware->flash_size) ||
           FAIL(error, "the ELF file is damaged or cut off");
}

bool firmware_read(Firmware *firmware, const char *path, Error *error)
{
    struct stat status;
    memset(firmware, 0, offsetof(Firmware, flash));
    memset(firmware->flash, 0xFF, sizeof firmware->flash);
    memset(firmware->eeprom, 0xFF, sizeof firmware->eeprom);
    int file = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return FAIL(error, "%s: cannot read: %s", path, strerror(errno));
    elf_version(EV_CURRENT);
    bool is_plain = fstat(file, &status) == 0 && S_ISREG(status.st_mode);
    Elf *elf = is_plain ? elf_begin(file, ELF_C_READ, NULL) : NULL;
    bool ok = read_elf(firmware, elf, error);
    if (!ok)
        error_locate(error, "%s", path);
    elf_end(elf);
    close(file);
    return ok;
}
