#include "frontends/host/letters.h"

#include <string.h>

size_t fitting_length(const char *text, size_t room)
{
    size_t length = strnlen(text, room);
    while (length > 0 && (text[length] & 0xC0) == 0x80)
        length--;
    return length;
}

bool letter_is_printable(int32_t code)
{
    bool is_control = code < ' ' || (code >= 0x7F && code <= 0x9F);
    bool reorders_text = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return !is_control && !reorders_text && code != 0xFFFE && code != 0xFFFF;
}

uint32_t next_printable(const char **text)
{
    int32_t code = next_letter_code(text);
    return letter_is_printable(code) ? (uint32_t)code : 0xFFFD;
}

const char *stand_in_for_terminal(int32_t code)
{
    return letter_is_printable(code) ? NULL : code == '\t' ? " " : REPLACEMENT_LETTER;
}

static const char *stand_in_but_line_ends(int32_t code)
{
    return code == '\n' ? NULL : stand_in_for_terminal(code);
}

static void print_span(FILE *out, const char *text, const char *end, StandIn *stand_in)
{
    while (text < end) {
        const char *start = text, *other = stand_in(next_letter_code(&text));
        fwrite(other ? other : start, 1, other ? strlen(other) : (size_t)(text - start), out);
    }
}

void print_letters(FILE *out, const char *text, StandIn *stand_in)
{
    print_span(out, text, text + strlen(text), stand_in);
}

void print_plain(FILE *out, const char *text)
{
    print_letters(out, text, stand_in_for_terminal);
}

void print_lines(FILE *out, const char *text)
{
    print_letters(out, text, stand_in_but_line_ends);
}

void print_wrapped(FILE *out, const char *label, int indent, const char *text)
{
    enum { WIDTH = 100 };
    int column = fprintf(out, "%-*s", indent, label);
    for (bool is_first = true; *(text += strspn(text, " \n")); is_first = false) {
        int length = (int)strcspn(text, " \n");
        if (!is_first && column + 1 + length > WIDTH)
            column = fprintf(out, "\n%*s", indent, "") - 1;
        else if (!is_first)
            column += fprintf(out, " ");
        print_span(out, text, text + length, stand_in_for_terminal);
        text += length;
        column += length;
    }
    fputc('\n', out);
}
