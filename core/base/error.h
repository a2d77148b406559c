/* Why a job could not be done. A driver's mistakes are not errors of this kind but findings. */
#ifndef CORE_BASE_ERROR_H
#define CORE_BASE_ERROR_H

#include "core/base/base.h"

typedef struct {
    char message[768]; /* "place: cause", with no final full stop or newline */
} Error;

void error_set(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Sets the message and gives false, for `return FAIL(error, ...)`. */
#define FAIL(error, ...) (error_set(error, __VA_ARGS__), false)

/* Puts "PLACE: " before the message that is already there. */
void error_locate(Error *error, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
