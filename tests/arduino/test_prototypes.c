#include <stdlib.h>
#include <string.h>

#include "frontends/arduino/compile/prototypes.h"
#include "tests/support/unit.h"

#define MARKER "# 1 \"a.ino\"\n"

static char *transform(const char *text)
{
    char *result = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&result, &length);
    assert_true(prototypes_insert(text, out));
    fclose(out);
    return result;
}

/* Compares what is left without line markers and line ends, and with one space for many. */
static void check(const char *text, const char *expected)
{
    char *result = transform(text), *to = result;
    for (const char *from = result; *from; from++) {
        if (*from == '#')
            from += strcspn(from, "\n");
        else if (*from != '\n' && !(*from == ' ' && to > result && to[-1] == ' '))
            *to++ = *from;
    }
    *to = '\0';
    assert_string_equal(result, expected);
    free(result);
}

#define CHECK(text, expected) check(MARKER text, expected)
#define CHECK_UNCHANGED(text) check(MARKER text, text)

UNIT_TEST(a_prototype_goes_above_the_first_use)
{
    CHECK("void a(){} void b(){c();} int c(){}", "void a(){} int c();void b(){c();} int c(){}");
    CHECK("Task t(run); void run(){}", "void run();Task t(run); void run(){}");
}

UNIT_TEST(what_is_defined_before_its_use_needs_none)
{
    CHECK_UNCHANGED("void c(){c();} void b(){c();}");
    CHECK_UNCHANGED("void c(); void b(){x.d(); p->d();} void c(){} void d(){}");
}

UNIT_TEST(lines_keep_their_numbers)
{
    char *result = transform(MARKER "\nvoid b(){c();}\n\nint\nc(){}\n");
    assert_non_null(strstr(result, "# 5 \"a.ino\"\nint c();\n# 2 \"a.ino\"\nvoid b()"));
    free(result);
}

UNIT_TEST(literals_hide_their_brackets)
{
    CHECK("void b(){c(\"}\\\"\",'{',1'000,R\"x(})\")x\");} void c(){}",
          "void c();void b(){c(\"}\\\"\",'{',1'000,R\"x(})\")x\");} void c(){}");
    CHECK_UNCHANGED("void b(){\"c()\";} void c(){}");
}

UNIT_TEST(default_values_move_to_the_prototype)
{
    CHECK("void b(){c();} void c(int x = f(1, 2), int y = 1 << 2, P p = P<1, 2>()){}",
          "void c(int x = f(1, 2), int y = 1 << 2, P p = P<1, 2>());void b(){c();} "
          "void c(int x , int y , P p ){}");
    CHECK("void b(){c();} template <class T = int> T c(){}",
          "template <class T = int> T c();void b(){c();} template <class T > T c(){}");
}

UNIT_TEST(it_waits_for_the_types_that_it_mentions)
{
    CHECK("void a(){c(1);} struct P{}; void b(){c(P());} void c(int){} void c(const P){}",
          "void c(int);void a(){c(1);} struct P{}; void c(const P);void b(){c(P());} "
          "void c(int){} void c(const P){}");
}

UNIT_TEST(it_does_not_wait_for_its_own_parameters)
{
    CHECK("void a(){c(1);} int n; template<class T> struct S; template<class T> void c(T *n){}",
          "template<class T> void c(T *n);void a(){c(1);} int n; template<class T> struct S; "
          "template<class T> void c(T *n){}");
}

UNIT_TEST(members_operators_and_variables_get_none)
{
    CHECK_UNCHANGED("void a(){m; n; v; w;} void S::m(){} namespace x {void n(){}} "
                    "auto v = [](){}; int w(1), u{2};");
}

UNIT_TEST(it_finds_functions_after_unusual_declarations)
{
    CHECK("void a(){c();} S::S() : x{1}, y(2) {} bool operator<(S, S){} bool S::operator()(){} "
          "extern \"C\" {} __attribute__((cold)) F<void(int)> c(){}",
          "__attribute__((cold)) F<void(int)> c();void a(){c();} S::S() : x{1}, y(2) {} "
          "bool operator<(S, S){} bool S::operator()(){} extern \"C\" {} "
          "__attribute__((cold)) F<void(int)> c(){}");
}

UNIT_TEST(a_header_is_left_as_it_is)
{
    check("# 1 \"a.h\"\nvoid b(){c();} void c(){}", "void b(){c();} void c(){}");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_prototype_goes_above_the_first_use),
        cmocka_unit_test(what_is_defined_before_its_use_needs_none),
        cmocka_unit_test(lines_keep_their_numbers),
        cmocka_unit_test(literals_hide_their_brackets),
        cmocka_unit_test(default_values_move_to_the_prototype),
        cmocka_unit_test(it_waits_for_the_types_that_it_mentions),
        cmocka_unit_test(it_does_not_wait_for_its_own_parameters),
        cmocka_unit_test(members_operators_and_variables_get_none),
        cmocka_unit_test(it_finds_functions_after_unusual_declarations),
        cmocka_unit_test(a_header_is_left_as_it_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
