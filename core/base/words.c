#include "core/base/words.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 64 };

Phrase phrase_over(char *buffer, size_t size)
{
    buffer[0] = '\0';
    return (Phrase){.text = buffer, .size = size};
}

void phrase_add_list(Phrase *phrase, const char *format, va_list arguments)
{
    size_t room = phrase->size - phrase->length;
    int wanted = vsnprintf(phrase->text + phrase->length, room, format, arguments);
    if (wanted > 0)
        phrase->length += LESSER((size_t)wanted, room - 1);
}

void phrase_add(Phrase *phrase, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    phrase_add_list(phrase, format, arguments);
    va_end(arguments);
}

void phrase_item(Phrase *phrase, const char *format, ...)
{
    if (phrase->length > 0)
        phrase_add(phrase, ", ");
    va_list arguments;
    va_start(arguments, format);
    phrase_add_list(phrase, format, arguments);
    va_end(arguments);
}

void copy_text(char *buffer, size_t size, const char *text)
{
    size_t length = LESSER(strlen(text), size - 1);
    memcpy(buffer, text, length);
    buffer[length] = '\0';
}

const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

int folder_length(const char *path)
{
    return (int)(base_name(path) - path);
}

static int lower_case(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool same_word(const char *a, const char *b)
{
    for (; *a && lower_case(*a) == lower_case(*b); a++, b++)
        continue;
    return *a == *b;
}

static size_t edit_distance(const char *a, const char *b)
{
    size_t b_length = LESSER(strlen(b), LONGEST_NAME);
    size_t row[LONGEST_NAME + 1];
    for (size_t j = 0; j <= LONGEST_NAME; j++)
        row[j] = j;
    for (size_t i = 0; a[i] && i < LONGEST_NAME; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= b_length; j++) {
            size_t replaced = diagonal + (lower_case(a[i]) != lower_case(b[j - 1]));
            diagonal = row[j];
            row[j] = LESSER(replaced, LESSER(row[j], row[j - 1]) + 1);
        }
    }
    return row[b_length];
}

void nearest_offer(Nearest *nearest, const char *candidate)
{
    /* A name that was only cut short is nearer than its count of missing letters says. */
    bool is_part = strlen(nearest->typed) > 2 && strstr(candidate, nearest->typed);
    size_t distance = edit_distance(nearest->typed, candidate);
    if (is_part)
        distance = LESSER(distance, 1);
    if (!nearest->best || distance < nearest->distance) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}
