/* Drives a bench with .epdtrace text in which ';' also ends a line, and looks at the result. */
#ifndef TESTS_SUPPORT_SCRIPT_H
#define TESTS_SUPPORT_SCRIPT_H

#include "sim/bench.h"
#include "tests/support/unit.h"

/* Shortest ways to a working panel, and to a refresh on it. */
#define RESET "rst 0; delay 1ms; rst 1; delay 2ms;"
#define SSD "waveshare-2in13-v4"
#define SSD_INIT RESET "cmd 44 00 0F; cmd 45 00 00 F9 00;"
#define SSD_WHITE SSD_INIT "cmd 24 FF*4000; cmd 26 FF*4000;"
#define SSD_FULL "cmd 22 F7; cmd 20; wait;"
#define SSD_PARTIAL "cmd 22 FF; cmd 20; wait;"
#define IL "gdeh0213b1"
#define IL_INIT RESET "cmd 2C 4B; cmd 44 00 0F;"
#define IL_WHITE IL_INIT "cmd 24 FF*4000;"
#define IL_FULL "cmd 32 22 55 AA 55 AA 11 00*10 1E*6 00*8; cmd 22 C7; cmd 20; wait;"
#define IL_PARTIAL "cmd 32 18 00*15 14 01 00*12; cmd 22 C7; cmd 20; wait;"
#define UC "gdey075t7"
#define UC_INIT RESET "cmd 00 1F; cmd 50 21 07; cmd 04; wait;"
#define UC_WHITE UC_INIT "cmd 10 FF*48000; cmd 13 FF*48000;"
#define UC_FULL "cmd E0 00; cmd 12; wait;"
#define UC_PARTIAL "cmd E0 02; cmd E5 6E; cmd 12; wait;"

/* `panel` is a name, or YAML text if it holds a colon. */
Bench *bench_for(const char *panel, BenchConfig config);
/* Goes on from the bench's present time. */
void play_on(Bench *bench, const char *script);
/* A new bench, played to the end and finished. */
Bench *play(const char *panel, const char *script);

int grey_at(const Bench *bench, int x, int y); /* 0 black to 255 white, from the green channel */
/* 'W', 'K', 'R', or '?' for anything between. */
char colour_at(const Bench *bench, int x, int y);
const Finding *finding_of(const Bench *bench, RuleId rule); /* the worst; NULL if there is none */
const Refresh *last_refresh(const Bench *bench);
/* Sends the command and reads its answer. */
void read_back(Bench *bench, uint8_t opcode, uint8_t *answer, size_t count);

#endif
