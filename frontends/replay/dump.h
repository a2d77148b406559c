/* replay --dump: all registers in words, at chosen moments. */
#ifndef FRONTENDS_REPLAY_DUMP_H
#define FRONTENDS_REPLAY_DUMP_H

#include "frontends/host/arguments.h"
#include "sim/bench.h"

typedef struct {
    FILE *out;
    Bench *bench;
    LIST(Nanos) times; /* falling, so that the next is the last */
    LIST(uint64_t) refreshes;
    uint64_t refresh_count;
    bool at_end;
} Dumper;

/* Each moment is a time, "refresh:N" or "end". Clear it even if this fails. */
bool dumper_init(Dumper *dumper, const TextList *moments, FILE *out, Error *error);
void dumper_clear(Dumper *dumper);

/* The way to the bench, which stops at each time. */
EventSink dumper_attach(Dumper *dumper, Bench *bench);

void dumper_end_input(Dumper *dumper);

/* Once the bench is finished: says which moments never came. */
void dumper_name_missed(const Dumper *dumper);

#endif
