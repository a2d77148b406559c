/* The few AVR instructions by which a wait can be recognised. */
#ifndef FRONTENDS_AVR_SIMULATOR_OPCODES_H
#define FRONTENDS_AVR_SIMULATOR_OPCODES_H

#include "core/base/base.h"

typedef struct {
    uint16_t mask, bits;
} Opcode;

#define AND ((Opcode){0xFC00, 0x2000})
#define ANDI ((Opcode){0xF000, 0x7000})
#define SKIP_ON_IO_BIT ((Opcode){0xFD00, 0x9900})    /* SBIC, SBIS */
#define TEST_REGISTER_BIT ((Opcode){0xF808, 0xF800}) /* BST, SBRC, SBRS */
#define DEC ((Opcode){0xFE0F, 0x940A})
#define SBIW_1 ((Opcode){0xFFCF, 0x9701})
#define SUBI_1 ((Opcode){0xFF0F, 0x5001})
#define SBCI_0 ((Opcode){0xFF0F, 0x4000})
#define BRNE ((Opcode){0xFC07, 0xF401})

static inline bool is_opcode(unsigned word, Opcode opcode)
{
    return (word & opcode.mask) == opcode.bits;
}

static inline unsigned target_of(unsigned word)
{
    return word >> 4 & 31;
}

static inline unsigned source_of(unsigned word)
{
    return (word >> 5 & 16) | (word & 15);
}

/* Of an instruction with an immediate value. */
static inline unsigned upper_target_of(unsigned word)
{
    return 16 + (word >> 4 & 15);
}

static inline uint8_t immediate_of(unsigned word)
{
    return (uint8_t)((word >> 4 & 0xF0) | (word & 15));
}

/* How many words back a branch goes, counted from the branch itself. */
static inline unsigned words_back(unsigned word)
{
    return 127 - (word >> 3 & 127);
}

#endif
