/* String, and the conversions and arithmetic that avr-libc and the core add to standard C. */
#include <Arduino.h>

namespace
{

/* Outside base 10, a board shows a negative number as its 32 bits. */
char *format_signed(long long value, char *text, int base)
{
    if (value < 0 && base == 10) {
        *text = '-';
        ultoa(0 - static_cast<unsigned long>(value), text + 1, base);
        return text;
    }
    return ultoa(value < 0 && value >= INT32_MIN ? static_cast<uint32_t>(value) : value, text,
                 base);
}

constexpr size_t longest_number = 66;

} // namespace

char *ultoa(unsigned long value, char *text, int base)
{
    base = base < 2 || base > 36 ? 10 : base;
    size_t length = 1;
    for (unsigned long rest = value / base; rest; rest /= base)
        length++;
    text[length] = '\0';
    for (; length > 0; value /= base)
        text[--length] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
    return text;
}

char *utoa(unsigned value, char *text, int base)
{
    return ultoa(value, text, base);
}

char *ltoa(long value, char *text, int base)
{
    return format_signed(value, text, base);
}

char *itoa(int value, char *text, int base)
{
    return format_signed(value, text, base);
}

char *dtostrf(double value, signed char width, unsigned char decimals, char *text)
{
    sprintf(text, "%*.*f", width, decimals, value);
    return text;
}

#ifdef EPDSIM_HAS_OWN_STRLCPY
/* Weak, since portable libraries bring their own. */
__attribute__((weak)) size_t strlcpy(char *to, const char *from, size_t size)
{
    return snprintf(to, size, "%s", from);
}

__attribute__((weak)) size_t strlcat(char *to, const char *from, size_t size)
{
    size_t length = strnlen(to, size);
    return length + strlcpy(to + length, from, size - length);
}
#endif

long random(long limit)
{
    return limit ? random() % limit : 0;
}

long random(long least, long limit)
{
    return least < limit ? least + random(limit - least) : least;
}

void randomSeed(unsigned long seed)
{
    if (seed)
        srandom(seed);
}

long map(long value, long from_low, long from_high, long to_low, long to_high)
{
    long span = from_high - from_low;
    return span ? (value - from_low) * (to_high - to_low) / span + to_low : to_low;
}

String::String(long long number, int base)
{
    char digits[longest_number];
    concat(format_signed(number, digits, base));
}

String::String(unsigned long long number, int base)
{
    char digits[longest_number];
    concat(ultoa(number, digits, base));
}

/* A board rounds halves away from zero, where printf rounds them to even. */
String::String(double number, int decimals)
{
    char digits[400];
    snprintf(digits, sizeof digits, "%.*f", constrain(decimals, 0, 40),
             number == 0 || isinf(number) ? number : nextafter(number, number * 2));
    concat(digits);
}

String &String::operator=(const String &other)
{
    if (this != &other)
        splice(0, used, other.c_str(), other.used);
    return *this;
}

bool String::reserve(unsigned size)
{
    if (text && size <= capacity)
        return true;
    unsigned wanted = max(size, 2 * capacity);
    char *larger = static_cast<char *>(realloc(text, wanted + size_t{1}));
    if (!larger)
        return false;
    text = larger;
    text[used] = '\0';
    capacity = wanted;
    return true;
}

bool String::splice(unsigned at, unsigned removed, const char *added, unsigned count)
{
    bool is_own = text && added >= text && added <= text + used;
    char *copy = is_own ? static_cast<char *>(malloc(count + size_t{1})) : nullptr;
    if (copy)
        added = static_cast<char *>(memcpy(copy, added, count));
    bool ok = (copy || !is_own) && reserve(used - removed + count);
    if (ok) {
        memmove(text + at + count, text + at + removed, used - at - removed + 1);
        memcpy(text + at, added, count);
        used += count - removed;
    }
    free(copy);
    return ok;
}

char &String::operator[](unsigned at)
{
    static char outside;
    outside = '\0';
    return at < used ? text[at] : outside;
}

bool String::startsWith(const String &prefix, unsigned at) const
{
    return at <= used && prefix.used <= used - at &&
           memcmp(c_str() + at, prefix.c_str(), prefix.used) == 0;
}

void String::toCharArray(char *buffer, unsigned size, unsigned from) const
{
    if (buffer && size)
        snprintf(buffer, size, "%s", c_str() + min(from, used));
}

int String::indexOf(const String &part, unsigned from) const
{
    for (unsigned at = from; at < used; at++)
        if (startsWith(part, at))
            return static_cast<int>(at);
    return -1;
}

int String::lastIndexOf(const String &part, unsigned from) const
{
    int at = from < used ? static_cast<int>(from) : static_cast<int>(used) - 1;
    while (at >= 0 && !startsWith(part, at))
        at--;
    return at;
}

String String::substring(unsigned from, unsigned to) const
{
    unsigned first = min(min(from, to), used), last = min(max(from, to), used);
    return {c_str() + first, last - first};
}

void String::replace(const String &part, const String &by)
{
    for (int at = indexOf(part); part.used && at >= 0; at = indexOf(part, at + by.used))
        splice(at, part.used, by.c_str(), by.used);
}

void String::remove(unsigned from, unsigned count)
{
    if (from < used)
        splice(from, min(count, used - from), "", 0);
}

void String::toLowerCase()
{
    for (char &letter : *this)
        letter = static_cast<char>(tolower(letter));
}

void String::toUpperCase()
{
    for (char &letter : *this)
        letter = static_cast<char>(toupper(letter));
}

void String::trim()
{
    while (used && isspace(text[used - 1]))
        remove(used - 1);
    remove(0, strspn(c_str(), " \t\r\n\v\f"));
}
