/* Program memory is ordinary memory here. */
#ifndef EPDSIM_PGMSPACE_H
#define EPDSIM_PGMSPACE_H

#include <stdint.h>
#include <stdio.h>

/* Sketches use this name for their variables. */
#define index glibc_index
#include <string.h>
#undef index

#define PROGMEM
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)

#ifdef __cplusplus
extern "C++" {
template <class Value> Value epdsim_read(const void *address)
{
    Value value;
    memcpy(&value, address, sizeof value);
    return value;
}

/* AVR code reads tables of pointers with pgm_read_word, and a pointer here is wider. */
template <class Value, class Target> uintptr_t epdsim_read(Target *const *address)
{
    return reinterpret_cast<uintptr_t>(*address);
}
}
#define EPDSIM_READ(Value, address) epdsim_read<Value>(address)
#else
#define EPDSIM_READ(Value, address) (*(const Value *)(address))
#endif

#define pgm_read_byte(address) (*(const uint8_t *)(address))
#define pgm_read_word(address) EPDSIM_READ(uint16_t, address)
#define pgm_read_dword(address) EPDSIM_READ(uint32_t, address)
#define pgm_read_float(address) EPDSIM_READ(float, address)
#define pgm_read_ptr(address) (*(void *const *)(address))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word
#define pgm_read_dword_near pgm_read_dword
#define pgm_read_float_near pgm_read_float
#define pgm_read_ptr_near pgm_read_ptr
#define pgm_read_byte_far pgm_read_byte
#define pgm_get_far_address(variable) ((uintptr_t)(&(variable)))

#define memcmp_P memcmp
#define memcpy_P memcpy
#define snprintf_P snprintf
#define sprintf_P sprintf
#define strcasecmp_P strcasecmp
#define strcat_P strcat
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlen_P strlen
#define strncmp_P strncmp
#define strncpy_P strncpy
#define strstr_P strstr
#define vsnprintf_P vsnprintf

#endif
