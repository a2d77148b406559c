#include "core/base/error.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/base/words.h"

void error_set(Error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void error_locate(Error *error, const char *format, ...)
{
    Error cause = *error;
    Phrase phrase = phrase_over(error->message, sizeof error->message);
    va_list arguments;
    va_start(arguments, format);
    phrase_add_list(&phrase, format, arguments);
    va_end(arguments);
    phrase_add(&phrase, ": %s", cause.message);
}
