#ifndef String_class_h
#define String_class_h

#include <avr/pgmspace.h>
#include <stdlib.h>

class __FlashStringHelper; /* NOLINT(bugprone-reserved-identifier): Arduino's name */
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(text)

template <class T> using EpdsimIfNumber = decltype(T() * 1);

class String
{
  public:
    String() = default;
    String(const char *letters) { concat(letters); }
    String(const char *letters, unsigned count) { concat(letters, count); }
    String(const __FlashStringHelper *letters) : String(reinterpret_cast<const char *>(letters)) {}
    String(const String &other) : String(other.c_str(), other.used) {}
    explicit String(char letter) : String(&letter, 1) {}
    explicit String(unsigned char number, int base = 10) : String(0ULL + number, base) {}
    explicit String(int number, int base = 10) : String(0LL + number, base) {}
    explicit String(unsigned number, int base = 10) : String(0ULL + number, base) {}
    explicit String(long number, int base = 10) : String(0LL + number, base) {}
    explicit String(unsigned long number, int base = 10) : String(0ULL + number, base) {}
    explicit String(long long number, int base = 10);
    explicit String(unsigned long long number, int base = 10);
    explicit String(double number, int decimals = 2);
    ~String() { free(text); }

    String &operator=(const String &other);
    String &operator=(const char *letters) { return *this = String(letters); }
    template <class T, class = EpdsimIfNumber<T>> String &operator=(T number)
    {
        return *this = String(number);
    }

    bool reserve(unsigned size);
    unsigned length() const { return used; }
    bool isEmpty() const { return used == 0; }
    explicit operator bool() const { return true; }
    const char *c_str() const { return text ? text : ""; }
    char *begin() { return text; }
    char *end() { return text + used; }
    const char *begin() const { return text; }
    const char *end() const { return text + used; }

    bool concat(const char *letters, unsigned count) { return splice(used, 0, letters, count); }
    bool concat(const char *letters) { return letters && concat(letters, strlen(letters)); }
    bool concat(const String &other) { return concat(other.c_str(), other.used); }
    template <class T, class = EpdsimIfNumber<T>> bool concat(T number)
    {
        return concat(String(number));
    }
    String &operator+=(const String &other)
    {
        concat(other);
        return *this;
    }
    template <class T, class = EpdsimIfNumber<T>> String &operator+=(T number)
    {
        return *this += String(number);
    }

    int compareTo(const String &other) const { return strcmp(c_str(), other.c_str()); }
    bool equals(const String &other) const { return compareTo(other) == 0; }
    bool equalsIgnoreCase(const String &other) const { return !strcasecmp(c_str(), other.c_str()); }
    bool startsWith(const String &prefix, unsigned at = 0) const;
    bool endsWith(const String &suffix) const { return startsWith(suffix, used - suffix.used); }

    char charAt(unsigned at) const { return at < used ? text[at] : '\0'; }
    void setCharAt(unsigned at, char letter) { (*this)[at] = letter; }
    char operator[](unsigned at) const { return charAt(at); }
    char &operator[](unsigned at);
    void toCharArray(char *buffer, unsigned size, unsigned from = 0) const;
    void getBytes(unsigned char *buffer, unsigned size, unsigned from = 0) const
    {
        toCharArray(reinterpret_cast<char *>(buffer), size, from);
    }

    int indexOf(const String &part, unsigned from = 0) const;
    int indexOf(char letter, unsigned from = 0) const { return indexOf(String(letter), from); }
    int lastIndexOf(const String &part, unsigned from = ~0U) const;
    int lastIndexOf(char one, unsigned from = ~0U) const { return lastIndexOf(String(one), from); }
    String substring(unsigned from, unsigned to = ~0U) const;

    void replace(const String &part, const String &by);
    void replace(char letter, char by) { replace(String(letter), String(by)); }
    void remove(unsigned from, unsigned count = ~0U);
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const { return strtol(c_str(), nullptr, 10); }
    double toDouble() const { return strtod(c_str(), nullptr); }
    float toFloat() const { return strtof(c_str(), nullptr); }

  private:
    bool splice(unsigned at, unsigned removed, const char *added, unsigned count);

    char *text = nullptr;
    unsigned used = 0, capacity = 0;
};

inline String operator+(String a, const String &b) { return a += b; }
template <class T, class = EpdsimIfNumber<T>> String operator+(String a, T b) { return a += b; }
template <class T, class = EpdsimIfNumber<T>> String operator+(T a, const String &b)
{
    return String(a) += b;
}
inline bool operator==(const String &a, const String &b) { return a.compareTo(b) == 0; }
inline bool operator!=(const String &a, const String &b) { return a.compareTo(b) != 0; }
inline bool operator<(const String &a, const String &b) { return a.compareTo(b) < 0; }
inline bool operator>(const String &a, const String &b) { return a.compareTo(b) > 0; }
inline bool operator<=(const String &a, const String &b) { return a.compareTo(b) <= 0; }
inline bool operator>=(const String &a, const String &b) { return a.compareTo(b) >= 0; }

#endif
